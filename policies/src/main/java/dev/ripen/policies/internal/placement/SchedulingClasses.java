package dev.ripen.policies.internal.placement;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.PolicyDecorator;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The scheduling classes of one CPU: deadline tasks, then real-time ones, and then any policy for the ordinary ones. As under
 * the fair server of Linux 6.12, ordinary tasks that would starve get the last 50 ms of each second.
 *
 * <p>Source: https://man7.org/linux/man-pages/man7/sched.7.html
 */
final class SchedulingClasses implements PolicyDecorator {
    private static final double TURN = 0.1;
    private static final double FAIR_PERIOD = 1;
    private static final double FAIR_RUNTIME = 0.05;
    private static final double NOTHING = 1e-10;

    private final Policy fair;

    /** The real-time jobs that wait, the next to run first. */
    private final List<JobRecord> urgent = new ArrayList<>();

    private @Nullable JobRecord current;
    private int fairWaiting;
    private double turnEnd;
    private double clock;
    private double periodEnd = Double.NEGATIVE_INFINITY;
    private double owed;

    SchedulingClasses(Policy fair) {
        this.fair = fair;
    }

    @Override
    public Policy decorated() {
        return fair;
    }

    @Override
    public void add(Job job, double now) {
        advance(now);
        if (!realTime(job)) {
            fairWaiting++;
            fair.add(job, now);
            return;
        }
        if (current != null && !hasEqual(current)) {
            turnEnd = nextTurn(current, now);
        }
        insert((JobRecord) job, true);
    }

    @Override
    public Job pick(double now) {
        advance(now);
        boolean ordinary = urgent.isEmpty() || (fairWaiting > 0 && fairIsDue(urgent.get(0), now));
        fairWaiting -= ordinary ? 1 : 0;
        Job job = ordinary ? fair.pick(now) : urgent.remove(0);
        current = job instanceof JobRecord record ? record : null;
        turnEnd = ordinary ? 0 : nextTurn(job, now);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        if (realTime(job)) {
            urgent.remove((JobRecord) job);
        } else {
            fairWaiting--;
            fair.remove(job, now);
        }
    }

    @Override
    public void finished(Job job, double now) {
        advance(now);
        current = null;
        if (!realTime(job)) {
            fair.finished(job, now);
        }
    }

    @Override
    public void requeue(Job job, double now) {
        advance(now);
        current = null;
        if (realTime(job)) {
            insert((JobRecord) job, turnIsOver((JobRecord) job, now));
        } else {
            fairWaiting++;
            fair.requeue(job, now);
        }
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        advance(now);
        JobRecord job = (JobRecord) running.get(0);
        if (realTime(job)) {
            boolean outranked = !urgent.isEmpty() && urgent.get(0).urgency < job.urgency;
            return outranked || (hasEqual(job) && turnIsOver(job, now)) || (fairWaiting > 0 && fairIsDue(job, now))
                    ? job
                    : null;
        }
        if (!urgent.isEmpty() && !fairIsDue(urgent.get(0), now)) {
            return job;
        }
        return fairWaiting > 0 ? fair.victim(running, now) : null;
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        advance(now);
        JobRecord job = (JobRecord) running.get(0);
        if (!realTime(job)) {
            return Math.min(
                    urgent.isEmpty() ? Double.POSITIVE_INFINITY : periodEnd,
                    fairWaiting > 0 ? fair.nextDecision(running, now) : Double.POSITIVE_INFINITY);
        }
        boolean takesTurns = job.schedulingClass == TaskAttributes.SchedulingClass.RR && hasEqual(job);
        double reserved = periodEnd - owed > now ? periodEnd - owed : periodEnd;
        return Math.min(
                takesTurns ? now + turnEnd - job.attained(now) : Double.POSITIVE_INFINITY,
                fairWaiting > 0 ? reserved : Double.POSITIVE_INFINITY);
    }

    @Override
    public double priority(Job job, double now) {
        return urgent.isEmpty() && !realTime(job) ? fair.priority(job, now) : Double.NaN;
    }

    @Override
    public int migrationRank(Job job) {
        return realTime(job) ? 0 : wrapped().migrationRank(job);
    }

    @Override
    public void rewind(double seconds) {
        clock -= seconds;
        periodEnd -= seconds;
        fair.rewind(seconds);
    }

    private static boolean realTime(Job job) {
        return TaskAttributes.SchedulingClass.of(job).realTime();
    }

    /** The service that a job will have had at the end of its present turn. */
    private static double nextTurn(Job job, double now) {
        return TURN * (1 + Math.floor((job.attained(now) + NOTHING) / TURN));
    }

    private boolean turnIsOver(JobRecord job, double now) {
        return job.schedulingClass == TaskAttributes.SchedulingClass.RR && job.attained(now) >= turnEnd - NOTHING;
    }

    private boolean hasEqual(JobRecord job) {
        return !urgent.isEmpty() && urgent.get(0).urgency == job.urgency;
    }

    private boolean fairIsDue(JobRecord rival, double now) {
        return rival.schedulingClass != TaskAttributes.SchedulingClass.DEADLINE
                && owed > NOTHING
                && now >= periodEnd - owed - NOTHING;
    }

    private void insert(JobRecord job, boolean behindEquals) {
        int at = 0;
        while (at < urgent.size()
                && (urgent.get(at).urgency < job.urgency || (behindEquals && urgent.get(at).urgency == job.urgency))) {
            at++;
        }
        urgent.add(at, job);
    }

    /** A period of the fair server begins when the last has ended, or when an ordinary task comes to an empty queue. */
    private void advance(double now) {
        boolean fairRuns = current != null && !realTime(current);
        if (now >= periodEnd - NOTHING || (!fairRuns && fairWaiting == 0)) {
            periodEnd = now + FAIR_PERIOD;
            owed = FAIR_RUNTIME;
        } else if (fairRuns) {
            owed = Math.max(0, owed - (now - clock));
        }
        clock = now;
    }
}
