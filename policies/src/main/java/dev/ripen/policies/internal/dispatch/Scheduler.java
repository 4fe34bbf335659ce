package dev.ripen.policies.internal.dispatch;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the jobs of a system, and says which of them runs on which server. It knows nothing of clocks or threads: the
 * host supplies the time, and one thread calls at a time. A host may not assume that a free server can take any job.
 */
public interface Scheduler {
    int servers();

    /** The number of jobs that wait or run. */
    int present();

    /** A job arrives. Returns the job that admission drops, which has then left: this one, another, or null. */
    @Nullable
    JobRecord offer(JobRecord job, double now);

    /** Takes out a job that has not begun by its deadline; null when there are no more. */
    @Nullable
    JobRecord pollTimedOut(double now);

    /** The earliest deadline of the jobs that have not begun; infinity if none has one. */
    double nextTimeout();

    /** At most this many free servers could start a job. */
    int waiting();

    /** Does what is due before the servers are filled, such as balancing. */
    default void prepare(double now) {}

    /** Whether a free server could {@link #start} a job. */
    boolean hasWorkFor(int server);

    JobRecord start(int server, double now);

    @Nullable
    JobRecord runningOn(int server);

    /** The running job that should give up its server now, or null. */
    @Nullable
    JobRecord victim(double now);

    /** Sends a running job back to wait. */
    void preempt(JobRecord job, double now);

    /** A job leaves the system, whether it runs or waits. */
    void leave(JobRecord job, double now);

    /** When to ask for a victim again: later than {@code now}, and perhaps never. */
    double nextDecision(double now);

    /** A free server's worker has been called. */
    void called(int server, double now);

    /** A round of decisions is over: that of one server, or with {@link JobRecord#NO_SERVER} that of all. */
    void decided(int server, double now);

    /** The clock has been set back while the system was empty. */
    void rewind(double seconds);

    /** Hands over every job that is present. The scheduler is not used again. */
    void drain(double now, Consumer<JobRecord> sink);
}
