package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.LaneOrder;
import dev.ripen.policies.internal.support.TaskStates;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a policy's decisions on a row of servers, and keeps each job's accounts. Every host drives one. It
 * knows nothing of clocks or threads: the caller supplies the time, and one thread calls at a time.
 */
public final class Dispatcher {
    private static final int MAX_IDLE_DECISIONS = 5_000_000;

    private final Policy policy;
    private final Class<?> policyClass;
    private final @Nullable LaneOrder laneOrder;
    private @Nullable DispatchListener dispatchListener;
    private final @Nullable JobRecord[] servers;
    private final RunningJobs running;

    /** The number of the first of its servers. */
    private int first;
    /** The jobs that have a deadline and have not begun, soonest first. */
    private final NavigableSet<JobRecord> impatient = new TreeSet<>((one, other) -> one.deadline == other.deadline
            ? Long.compare(one.id, other.id)
            : Double.compare(one.deadline, other.deadline));

    private double nextTimeout = Double.POSITIVE_INFINITY;
    private @Nullable RunningCaps caps;
    private int free;

    /** The number of running jobs that cannot be preempted. */
    private int pinned;

    private int waiting;

    private double lastPreemption = Double.NaN;
    private int preemptionsInARow;
    private int idleDecisions;
    private @Nullable StartCost startCost;

    /** By server, and only where starts have a cost: when it was last vacated, and the job that it preempted then. */
    private double[] vacatedAt = {};

    private @Nullable JobRecord[] preempted = {};

    /** When the victim that was last put off can be preempted. */
    private double victimReady = Double.NEGATIVE_INFINITY;

    public Dispatcher(Policy policy, int servers, @Nullable DispatchListener dispatchListener) {
        this.policy = dispatchListener == null ? policy : dispatchListener.supervise(policy);
        policyClass = policy instanceof PolicyDecorator decorator
                ? decorator.decorated().getClass()
                : policy.getClass();
        this.dispatchListener = dispatchListener;
        laneOrder = this.policy instanceof LaneOrder.Provider provider ? provider.laneOrder() : null;
        this.servers = new JobRecord[servers];
        running = new RunningJobs(this.servers);
        free = servers;
    }

    /** Numbers its servers from this one. It is called before any job arrives. */
    public Dispatcher from(int firstServer) {
        first = firstServer;
        return this;
    }

    /** What its policy remembers of tasks. */
    public TaskStates taskStates() {
        return TaskStates.of(policy);
    }

    public boolean hasFreeServer() {
        return free > 0;
    }

    /** Makes every later pick occupy its server for a while, during which the job cannot be preempted. */
    public Dispatcher charging(@Nullable StartCost cost) {
        startCost = cost;
        vacatedAt = new double[cost == null ? 0 : servers.length];
        preempted = new JobRecord[vacatedAt.length];
        Arrays.fill(vacatedAt, Double.NEGATIVE_INFINITY);
        return this;
    }

    /**
     * Caps the servers that each class may hold. It is called before any job arrives.
     *
     * @param maxRunning by class; it may be empty, for no caps
     * @param policies makes further instances of the policy, which order the jobs that are held back
     */
    public Dispatcher capRunning(int[] maxRunning, Supplier<Policy> policies) {
        if (Arrays.stream(maxRunning).anyMatch(most -> most < servers.length)) {
            caps = new RunningCaps(maxRunning, servers.length, policies);
            if (dispatchListener != null) {
                dispatchListener.capped(maxRunning);
            }
        }
        return this;
    }

    /** The number of waiting jobs that could start if there were servers for them. */
    public int waiting() {
        return caps == null ? waiting : waiting + caps.releasable();
    }

    /** Whether a job waits that would be picked next, whatever else has arrived at {@code since} or later. */
    public boolean pickStands(double since, double now) {
        return laneOrder != null && caps == null && waiting > 0 && laneOrder.pickStands(since, now);
    }

    int servers() {
        return servers.length;
    }

    public @Nullable JobRecord runningOn(int server) {
        return servers[server - first];
    }

    /** A job joins the queue. */
    public void add(JobRecord job, double now) {
        preemptionsInARow = 0;
        if (job.deadline != Double.POSITIVE_INFINITY && job.picks == 0) {
            impatient.add(job);
            nextTimeout = Math.min(nextTimeout, job.deadline);
        }
        boolean held = caps != null && caps.hold(job, now);
        if (!held) {
            waiting++;
            policy.add(job, now);
        }
        tell(DispatchListener.Event.ARRIVED, job, now);
        if (held) {
            tell(DispatchListener.Event.HELD, job, now);
        }
    }

    /** A waiting job leaves the queue unserved. */
    public void remove(JobRecord job, double now) {
        forgetDeadline(job);
        if (caps == null || !caps.leave(job, now)) {
            waiting--;
            policy.remove(job, now);
        }
        tell(DispatchListener.Event.REMOVED, job, now);
    }

    /** The earliest deadline of the jobs that have not begun; infinity if none has one. */
    public double nextTimeout() {
        return nextTimeout;
    }

    /** A job whose deadline has come, which the host should {@link #remove} before the next pick; or null. */
    public @Nullable JobRecord overdue(double now) {
        return nextTimeout <= now + FloatTolerance.slack(now) ? impatient.first() : null;
    }

    /** Fills a new dispatcher with the jobs of another, oldest first. They keep their ages and their servers. */
    public void takeOver(List<? extends JobRecord> jobs, double now) {
        if (dispatchListener != null) {
            dispatchListener.restarted();
        }
        for (JobRecord job : jobs) {
            if (job.server != JobRecord.NO_SERVER) {
                // A policy learns that a job runs only by picking it, and this one is all that it has.
                add(job, now);
                release(now);
                if (policy.pick(now) != job) {
                    throw new PolicyFault(policyClass, "picked a job that is not waiting");
                }
                waiting--;
                occupy(job, job.server, now);
            }
        }
        jobs.stream()
                .filter(job -> job.server == JobRecord.NO_SERVER && job.picks > 0)
                .forEach(job -> add(job, now));
        release(now);
        jobs.stream().filter(job -> job.picks == 0).forEach(job -> add(job, now));
    }

    /** Tells the listener of an event, on the server that the job has, if any. */
    public void tell(DispatchListener.Event event, JobRecord job, double now) {
        if (dispatchListener != null) {
            dispatchListener.record(event, job, job.server, now);
        }
    }

    /** Puts the policy's pick on a free server. A job must be waiting. */
    public JobRecord start(int server, double now) {
        release(now);
        JobRecord job = pick(now);
        if (job.picks++ == 0) {
            forgetDeadline(job);
            job.start = now;
        } else if (now > job.since) {
            job.preemptions++;
        }
        job.waited += now - job.since;
        job.since = now;
        if (startCost != null) {
            int own = server - first;
            job.postpone(startCost.next(now > vacatedAt[own], preempted[own] != null && preempted[own] != job));
            preempted[own] = null;
        }
        if (job.continuation != null) {
            job.replan();
        }
        occupy(job, server, now);
        return job;
    }

    /** A running job leaves the system. */
    public void finish(JobRecord job, double now) {
        int server = vacate(job, now);
        job.finish = now;
        preemptionsInARow = 0;
        idleDecisions = 0;
        policy.finished(job, now);
        if (caps != null) {
            caps.leave(job, now);
        }
        if (dispatchListener != null) {
            dispatchListener.record(DispatchListener.Event.FINISHED, job, server, now);
        }
    }

    /**
     * The running job that should give way now, or null. Each server changes hands at most once in an instant, so that
     * a policy whose comparisons disagree by a rounding error cannot go round in circles.
     */
    public @Nullable JobRecord victim(double now) {
        if (!contested() || (now == lastPreemption && preemptionsInARow >= servers.length)) {
            return null;
        }
        release(now);
        Job victim = policy.victim(running.without(pinned), now);
        if (victim != null
                && !(victim instanceof JobRecord job && job.server != JobRecord.NO_SERVER && job.preemptible())) {
            throw new PolicyFault(
                    policyClass, "chose job " + victim.id() + " as its victim, which is not one of the running jobs");
        }
        if (victim != null && victim.runningSince() > now) {
            victimReady = victim.runningSince();
            return null;
        }
        return (JobRecord) victim;
    }

    /** Sends a running job back to the queue. */
    public void preempt(JobRecord job, double now) {
        int server = vacate(job, now);
        if (startCost != null) {
            preempted[server - first] = job;
        }
        preemptionsInARow = now == lastPreemption ? preemptionsInARow + 1 : 1;
        lastPreemption = now;
        waiting++;
        policy.requeue(job, now);
        if (dispatchListener != null) {
            dispatchListener.record(DispatchListener.Event.PREEMPTED, job, server, now);
        }
        job.since = now;
    }

    /** When the policy next wants to be asked for a victim: later than {@code now}, and perhaps never. */
    public double nextDecision(double now) {
        if (!contested()) {
            return Double.POSITIVE_INFINITY;
        }
        if (victimReady > now) {
            return victimReady;
        }
        release(now);
        double next = policy.nextDecision(running.without(pinned), now);
        if (next > now) {
            idleDecisions = 0;
            return next;
        }
        if (Double.isNaN(next) || ++idleDecisions > MAX_IDLE_DECISIONS) {
            throw new PolicyFault(
                    policyClass, "keeps asking to decide at " + next + " when the time is already " + now);
        }
        return Math.nextUp(now + FloatTolerance.slack(now));
    }

    /** Tells the listener that a free server's worker has been called. */
    public void called(int server, double now) {
        if (dispatchListener != null) {
            dispatchListener.called(server, now);
        }
    }

    /** Tells the listener that a round of decisions is over. */
    public void decided(int server, double now) {
        if (dispatchListener != null) {
            dispatchListener.decided(server, now);
            dispatchListener = dispatchListener.satisfied() ? null : dispatchListener;
        }
    }

    public void rewind(double seconds) {
        policy.rewind(seconds);
        if (caps != null) {
            caps.rewind(seconds);
        }
        victimReady = Double.NEGATIVE_INFINITY;
        for (int server = 0; server < vacatedAt.length; server++) {
            vacatedAt[server] -= seconds;
        }
    }

    /** Takes every waiting job out, asking the policy for each, so that a job which it lost is noticed. */
    public void drainWaiting(double now, Consumer<JobRecord> sink) {
        Consumer<JobRecord> out = job -> {
            job.waited += now - job.since;
            tell(DispatchListener.Event.REMOVED, job, now);
            sink.accept(job);
        };
        while (waiting > 0) {
            out.accept(pick(now));
        }
        if (caps != null) {
            caps.drain(now, out);
        }
    }

    /** Hands over the jobs that are running as a run ends. */
    public void forEachRunning(Consumer<JobRecord> sink) {
        for (JobRecord job : servers) {
            if (job != null) {
                sink.accept(job);
            }
        }
    }

    private JobRecord pick(double now) {
        if (policy.pick(now) instanceof JobRecord job
                && job.server == JobRecord.NO_SERVER
                && Double.isNaN(job.finish)) {
            waiting--;
            return job;
        }
        throw new PolicyFault(
                policyClass,
                "picked a job that is not waiting; it must forget each job that it picks, and each that is removed");
    }

    private boolean contested() {
        return free == 0 && pinned < servers.length && waiting() > 0;
    }

    /** Hands the policy the held jobs whose classes have a place for them. */
    private void release(double now) {
        if (caps != null) {
            for (JobRecord job = caps.release(now); job != null; job = caps.release(now)) {
                waiting++;
                policy.add(job, now);
                tell(DispatchListener.Event.RELEASED, job, now);
            }
        }
    }

    private void forgetDeadline(JobRecord job) {
        if (job.deadline != Double.POSITIVE_INFINITY && impatient.remove(job)) {
            nextTimeout = impatient.isEmpty() ? Double.POSITIVE_INFINITY : impatient.first().deadline;
        }
    }

    private void occupy(JobRecord job, int server, double now) {
        job.server = server;
        servers[server - first] = job;
        free--;
        if (!job.preemptible()) {
            pinned++;
        }
        tell(DispatchListener.Event.STARTED, job, now);
    }

    private int vacate(JobRecord job, double now) {
        int server = job.server;
        job.servedBefore += now - job.since;
        job.server = JobRecord.NO_SERVER;
        servers[server - first] = null;
        free++;
        if (startCost != null) {
            vacatedAt[server - first] = now;
        }
        if (!job.preemptible()) {
            pinned--;
        }
        return server;
    }
}
