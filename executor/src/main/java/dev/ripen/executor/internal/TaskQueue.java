package dev.ripen.executor.internal;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.policies.internal.dispatch.SharedQueueScheduler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tasks that a pool holds, and all that happens to them. It knows the servers only by their numbers. It is guarded by the dispatch lock.
 *
 * <p>The registry, the counts and {@code running} are the truth, and each changes in steps that cannot throw half-way.
 * The dispatcher, its policy and the admission rule follow from them, and {@link #rebuild} makes those afresh. That is
 * how the policy is changed, and how the pool gets over a policy that threw or a heap that was full.
 */
final class TaskQueue implements AdmissionPolicy.QueueState {
    /** Bounds the arrivals that gather, and so the time for which one worker holds the lock to admit them. */
    private static final int MOST_PICKS_WITHOUT_LOOK = 128;

    /** Tasks that have timed out, for the timer's thread to tell. Any thread may poll it. */
    final Queue<Dismissal> timedOut = new ConcurrentLinkedQueue<>();

    private final PoolLimits limits;
    private final SubmissionQueue submissions;
    private final BlockedSubmitters blocked;
    private final @Nullable TraceRecorder recorder;
    private final LongSupplier clock;
    private final Runnable onDrained;
    private final long zero;
    private final TaskRegistry registry = new TaskRegistry();
    private final ClassCounts[] counts;
    private TaskRegistry.@Nullable ExecutorJob[] running;
    private final JobRecord newcomer = new JobRecord();
    private Dispatcher dispatcher;
    private Scheduler scheduler;
    private @Nullable AdmissionPolicy admission;

    /** The oldest of the submissions that were taken from the queue and are not yet on the registry. */
    private @Nullable Submission arriving;

    private List<Dismissal> dismissed = List.of();
    private long admitted;
    private int picksSinceLook;
    private double lastArrival;
    private double now;
    private long lastReading;

    TaskQueue(
            PoolLimits limits,
            Dispatcher dispatcher,
            SubmissionQueue submissions,
            BlockedSubmitters blocked,
            @Nullable TraceRecorder recorder,
            LongSupplier clock,
            Runnable onDrained) {
        this.limits = limits;
        this.dispatcher = dispatcher;
        this.submissions = submissions;
        this.blocked = blocked;
        this.recorder = recorder;
        this.clock = clock;
        zero = clock.getAsLong();
        this.onDrained = onDrained;
        scheduler = withoutAdmission(dispatcher);
        admission = limits.admission();
        counts = Stream.generate(ClassCounts::new).limit(limits.classes()).toArray(ClassCounts[]::new);
        running = new TaskRegistry.ExecutorJob[limits.workers()];
    }

    /** Admission is kept here and not in the scheduler, as it must survive a policy that throws. */
    private static Scheduler withoutAdmission(Dispatcher dispatcher) {
        return new SharedQueueScheduler(dispatcher, (job, queue) -> null);
    }

    /** What starts and preempts the tasks, until the next {@link #rebuild}. Tasks enter and leave only through this queue. */
    Scheduler scheduler() {
        return scheduler;
    }

    /** A reading of the clock as the policy's time. It needs no lock. */
    double seconds(long nanos) {
        return (double) (nanos - zero) * 1e-9;
    }

    void tick() {
        lastReading = clock.getAsLong();
        now = Math.max(now, seconds(lastReading));
    }
    /** Makes room for so many servers. A {@link #rebuild} must follow. */
    void grow(int servers) {
        running = Arrays.copyOf(running, servers);
    }

    @Override
    public double time() {
        return now;
    }

    @Override
    public int present() {
        return (int) (admitted - submissions.departures());
    }

    @Override
    public boolean displaceable(Job job) {
        return !((JobRecord) job).picked();
    }

    boolean waits(Job job) {
        return ((JobRecord) job).server == JobRecord.NO_SERVER;
    }

    boolean hasRunnable() {
        return dispatcher.waiting() > 0;
    }

    double nextTimeout() {
        return dispatcher.nextTimeout();
    }

    ClassCounts counts(int classIndex) {
        return counts[classIndex];
    }

    /** Admits all that has been queued, and then takes out the tasks whose time is up. */
    void catchUp() {
        picksSinceLook = 0;
        admitQueued();
        for (JobRecord late = dispatcher.overdue(now); late != null; late = dispatcher.overdue(now)) {
            TaskRegistry.ExecutorJob entry = (TaskRegistry.ExecutorJob) late;
            timedOut.add(Dismissal.timedOut(entry.submission()));
            remove(entry, Outcome.TIMED_OUT);
        }
    }

    /**
     * Whether the next pick may do without {@link #catchUp}. Looking at the queue takes its cache line from the submitters, so
     * it pays to look seldom. No task that is still queued can count as older than the last that was admitted.
     */
    boolean pickStands() {
        return ++picksSinceLook < MOST_PICKS_WITHOUT_LOOK
                && dispatcher.nextTimeout() == Double.POSITIVE_INFINITY
                && dispatcher.pickStands(lastArrival, now);
    }

    /** Accepts a submission if the admission rule finds a place for it, perhaps that of another. */
    boolean offer(Submission submission) {
        settleFinished();
        tick();
        if (!accept(submission)) {
            return false;
        }
        tick();
        admitQueued();
        return true;
    }
    /** As {@link #offer} at the last tick, where no submission comes in without the lock and no task has a result. */
    boolean offerAlone(Submission submission) {
        boolean accepted = accept(submission);
        admitQueued();
        return accepted;
    }

    private boolean accept(Submission submission) {
        newcomer.classIndex = submission.classIndex();
        Job dropped = admission == null ? null : admission.toDrop(newcomer, this);
        if (dropped == newcomer || !submissions.enqueue(submission, lastReading)) {
            return false;
        }
        if (dropped instanceof TaskRegistry.ExecutorJob other) {
            dismiss(Dismissal.displaced(other.submission()));
            remove(other, Outcome.DISPLACED);
        }
        return true;
    }

    private void admitQueued() {
        admitArriving();
        arriving = submissions.takeAll();
        admitArriving();
    }

    void reject(Submission submission) {
        ClassCounts mine = counts[submission.classIndex()];
        mine.submitted++;
        mine.end(Outcome.REJECTED);
        if (recorder != null) {
            recorder.record(submission.terms, now, Double.NaN, Double.NaN, Outcome.REJECTED);
        }
    }

    /** Notes the job that the scheduler has put or left on a server, if any, and returns its task. */
    @Nullable
    Submission serving(int server, @Nullable JobRecord job) {
        TaskRegistry.ExecutorJob next = (TaskRegistry.ExecutorJob) job;
        TaskRegistry.ExecutorJob last = running[server];
        if (next == null) {
            submissions.forgetTaken();
            return null;
        }
        // This throws, before anything is counted, if the policy has picked a task that had left.
        Submission submission = next.submission();
        if (next != last) {
            if (!next.preemptible()) {
                counts[next.classIndex].recordWait(next.waited);
            }
            if (last != null && !last.settled) {
                counts[last.classIndex].running--;
            }
            counts[next.classIndex].running++;
            next.begun = true;
            running[server] = next;
        }
        return submission;
    }

    @Nullable
    Submission runningOn(int server) {
        TaskRegistry.ExecutorJob entry = running[server];
        return entry == null ? null : entry.submission();
    }

    /** The server is done with its task, if it still has one. */
    void finish(int server) {
        TaskRegistry.ExecutorJob entry = running[server];
        if (entry != null) {
            if (!entry.settled) {
                settleRunning(entry);
            }
            running[server] = null;
            registry.remove(entry);
            dispatcher.finish(entry, now);
        }
    }

    /** Frees the places of tasks whose results are out, though their workers have not come back yet. */
    void settleFinished() {
        for (TaskRegistry.ExecutorJob entry : running) {
            if (entry != null && !entry.settled && entry.submission().hasRun()) {
                settleRunning(entry);
                dispatcher.tell(DispatchListener.Event.SETTLED, entry, now);
            }
        }
    }

    /** Cancels a submission, if it waits. */
    boolean withdraw(Submission submission) {
        TaskRegistry.ExecutorJob entry = submission.entry;
        if (entry == null || !waits(entry)) {
            return false;
        }
        if (submission.future != null && submission.future != submission.work()) {
            dismiss(new Dismissal(submission, CancellationException::new));
        }
        remove(entry, Outcome.CANCELLED);
        return true;
    }

    /** Takes out a task that waits. */
    void remove(TaskRegistry.ExecutorJob entry, Outcome outcome) {
        if (!entry.settled) {
            settle(entry, outcome);
        }
        registry.remove(entry);
        dispatcher.remove(entry, now);
    }

    /** Every task that is present, oldest first. */
    List<TaskRegistry.ExecutorJob> all() {
        return registry.all();
    }

    void dismiss(Dismissal dismissal) {
        if (dismissed.isEmpty()) {
            dismissed = new ArrayList<>();
        }
        dismissed.add(dismissal);
    }

    /** The tasks that the holder of the lock is to tell, once it has let go. */
    List<Dismissal> takeDismissed() {
        List<Dismissal> taken = dismissed;
        if (!taken.isEmpty()) {
            dismissed = List.of();
        }
        return taken;
    }

    /** Fails every future of ours whose task waits, or is between steps. */
    void failFutures(Throwable cause) {
        catchUp();
        for (TaskRegistry.ExecutorJob entry : registry.all()) {
            if (entry.submission().future != null && (waits(entry) || entry.preemptible())) {
                dismiss(new Dismissal(entry.submission(), () -> cause));
                if (waits(entry)) {
                    remove(entry, Outcome.CANCELLED);
                }
            }
        }
    }

    /** Undoes what a dispatch that threw may have left on the tasks' records. */
    void repairRecords() {
        for (TaskRegistry.ExecutorJob entry : registry.all()) {
            entry.server = JobRecord.NO_SERVER;
            if (!entry.begun) {
                arrive(entry, entry.id, entry.arrival);
            }
        }
        for (int server = 0; server < running.length; server++) {
            TaskRegistry.ExecutorJob entry = running[server];
            if (entry != null) {
                entry.server = server;
            }
        }
    }

    /** Hands every task to an empty dispatcher. If that throws, nothing has changed. */
    void rebuild(Dispatcher successor) {
        List<TaskRegistry.ExecutorJob> entries = registry.all();
        successor.takeOver(entries, now);
        AdmissionPolicy rule = limits.admission();
        if (rule != null) {
            entries.stream().filter(entry -> !entry.settled).forEach(rule::entered);
        }
        admission = rule;
        dispatcher = successor;
        scheduler = withoutAdmission(successor);
    }

    private void admitArriving() {
        for (Submission submission = arriving; submission != null; submission = arriving) {
            TaskRegistry.ExecutorJob entry = registry.add(submission);
            arriving = submission.link;
            submission.link = null;
            // Two submitters may queue in another order than they read the clock in.
            double submitted = seconds(submission.submitted);
            lastArrival = submitted > now ? now : submitted > lastArrival ? submitted : lastArrival;
            arrive(entry, admitted++, lastArrival);
            counts[entry.classIndex].submitted++;
            if (admission != null) {
                admission.entered(entry);
            }
            dispatcher.add(entry, now);
        }
    }

    private static void arrive(TaskRegistry.ExecutorJob entry, long id, double time) {
        entry.arrive(id, time);
        entry.deadline = time + entry.submission().terms.timeout();
    }

    private void settleRunning(TaskRegistry.ExecutorJob entry) {
        ManagedFuture future = entry.submission().future;
        Outcome outcome = future != null && future.isCancelled() ? Outcome.CANCELLED : Outcome.COMPLETED;
        if (entry.preemptible()) {
            counts[entry.classIndex].recordWait(entry.waited);
        }
        counts[entry.classIndex].running--;
        settle(entry, outcome);
    }

    private void settle(TaskRegistry.ExecutorJob entry, Outcome outcome) {
        entry.settled = true;
        counts[entry.classIndex].end(outcome);
        submissions.departed();
        blocked.wake();
        if (submissions.drained()) {
            onDrained.run();
        }
        if (recorder != null) {
            boolean served = entry.begun && outcome != Outcome.DISPLACED;
            recorder.record(
                    entry.submission().terms,
                    entry.arrival,
                    served ? entry.attained(now) : Double.NaN,
                    served ? entry.waited : Double.NaN,
                    outcome);
        }
        if (admission != null) {
            admission.left(entry);
        }
    }
}
