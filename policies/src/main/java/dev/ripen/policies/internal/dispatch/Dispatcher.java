package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries out a policy's decisions on a row of servers, and keeps each job's accounts. All three hosts drive one. It
 * knows nothing of clocks or threads: the caller supplies the time, and one thread calls at a time.
 */
public final class Dispatcher {
    private static final int MAX_IDLE_DECISIONS = 5_000_000;

    private final Policy policy;
    private final Class<?> policyClass;
    private @Nullable DispatchListener dispatchListener;
    private final @Nullable JobRecord[] servers;
    private final RunningJobs running;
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
        this.servers = new JobRecord[servers];
        running = new RunningJobs(this.servers);
        free = servers;
    }

    /** Makes every later pick occupy its server for a while, during which the job cannot be preempted. */
    public Dispatcher charging(@Nullable StartCost cost) {
        startCost = cost;
        vacatedAt = new double[cost == null ? 0 : servers.length];
        preempted = new JobRecord[vacatedAt.length];
        Arrays.fill(vacatedAt, Double.NEGATIVE_INFINITY);
        return this;
    }

    public int waiting() {
        return waiting;
    }

    public int freeServers() {
        return free;
    }

    public @Nullable JobRecord runningOn(int server) {
        return servers[server];
    }

    /** A job joins the queue. */
    public void add(JobRecord job, double now) {
        waiting++;
        preemptionsInARow = 0;
        policy.add(job, now);
        if (dispatchListener != null) {
            dispatchListener.record(DispatchListener.Event.ARRIVED, job, JobRecord.NO_SERVER, now);
        }
    }

    /** A waiting job leaves the queue unserved. */
    public void remove(JobRecord job, double now) {
        waiting--;
        policy.remove(job, now);
        if (dispatchListener != null) {
            dispatchListener.record(DispatchListener.Event.REMOVED, job, JobRecord.NO_SERVER, now);
        }
    }

    /** Puts the policy's pick on a free server. A job must be waiting. */
    public JobRecord start(int server, double now) {
        JobRecord job = pick(now);
        if (job.picks++ == 0) {
            job.start = now;
        } else if (now > job.since) {
            job.preemptions++;
        }
        job.waited += now - job.since;
        job.since = now;
        job.server = server;
        servers[server] = job;
        free--;
        if (startCost != null) {
            job.postpone(
                    startCost.next(now > vacatedAt[server], preempted[server] != null && preempted[server] != job));
            preempted[server] = null;
        }
        if (!job.preemptible()) {
            pinned++;
        }
        if (dispatchListener != null) {
            dispatchListener.record(DispatchListener.Event.STARTED, job, server, now);
        }
        return job;
    }

    /** A running job leaves the system. */
    public void finish(JobRecord job, double now) {
        int server = vacate(job, now);
        job.finish = now;
        preemptionsInARow = 0;
        idleDecisions = 0;
        policy.finished(job, now);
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
            preempted[server] = job;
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
        victimReady = Double.NEGATIVE_INFINITY;
        for (int server = 0; server < vacatedAt.length; server++) {
            vacatedAt[server] -= seconds;
        }
    }

    /** Takes every waiting job out, asking the policy for each, so that a job which it lost is noticed. */
    public void drainWaiting(double now, Consumer<JobRecord> sink) {
        while (waiting > 0) {
            JobRecord job = pick(now);
            if (dispatchListener != null) {
                dispatchListener.record(DispatchListener.Event.REMOVED, job, JobRecord.NO_SERVER, now);
            }
            sink.accept(job);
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
        throw new PolicyFault(policyClass, "picked a job that is not waiting");
    }

    private boolean contested() {
        return waiting > 0 && free == 0 && pinned < servers.length;
    }

    private int vacate(JobRecord job, double now) {
        int server = job.server;
        job.servedBefore += now - job.since;
        job.server = JobRecord.NO_SERVER;
        servers[server] = null;
        free++;
        if (startCost != null) {
            vacatedAt[server] = now;
        }
        if (!job.preemptible()) {
            pinned--;
        }
        return server;
    }
}
