package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.LaneOrder;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumTimer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves the job whose {@linkplain PriorityFunctions curve} is highest. Within a class the oldest job always is, so each class is
 * a FIFO lane and a decision compares only the heads. Priority keeps growing in service; with preemption, a waiting
 * job takes over at the exact time at which it passes a running one.
 *
 * <p>Source: Kleinrock, A delay dependent queue discipline (1964), and Carra and Michiardi (2011); see docs/explanation/theory.md.
 */
final class TimeDependentPriorityPolicy implements Policy, LaneOrder, LaneOrder.Provider, PolicyTraits.Declared {
    private final PriorityFunctions curves;
    private final boolean preemptive;

    /** Scratch space, by lane. */
    private final double[] earliest;

    private final @Nullable QuantumTimer timer;
    private final ClassQueues lanes;

    private final @Nullable LinearPriorityScan lines;

    TimeDependentPriorityPolicy(PriorityFunctions curves, boolean preemptive, @Nullable QuantumTimer timer) {
        this.curves = curves;
        this.preemptive = preemptive;
        earliest = new double[curves.b().length];
        this.timer = timer;
        lanes = new ClassQueues(curves.a().length);
        lines = LinearPriorityScan.of(curves);
    }

    @Override
    public PolicyTraits traits() {
        return new Discipline.Aging(curves.a(), curves.b(), curves.r(), curves.cap(), preemptive, timer != null)
                .traits();
    }

    @Override
    public void add(Job job, double now) {
        lanes.add(job);
        if (timer != null) {
            timer.joined(now);
        }
    }

    @Override
    public Job pick(double now) {
        if (timer != null) {
            timer.left();
        }
        return lanes.removeHead(bestLane(now));
    }

    @Override
    public void remove(Job job, double now) {
        if (timer != null) {
            timer.left();
        }
        lanes.remove(job);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        if (preemptive) {
            Job weakest = running.get(0);
            for (int i = 1; i < running.size(); i++) {
                Job job = running.get(i);
                int order = compare(job, weakest, now);
                if (order < 0 || (order == 0 && job.id() > weakest.id())) {
                    weakest = job;
                }
            }
            if (compare(lanes.head(bestLane(now)), weakest, now) > 0) {
                return weakest;
            }
        }
        return timer == null ? null : timer.expired(running, now);
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        double next = timer == null ? Double.POSITIVE_INFINITY : timer.nextEnd(running);
        if (preemptive) {
            for (int i = 0; i < running.size(); i++) {
                next = Math.min(next, curves.overtaking(lanes, running.get(i), now));
            }
        }
        return next;
    }

    @Override
    public double priority(Job job, double now) {
        return curves.priority(job.classIndex(), now - job.arrival());
    }

    @Override
    public @Nullable LaneOrder laneOrder() {
        return preemptive || timer != null ? null : this;
    }

    @Override
    public boolean lanePerClass() {
        return true;
    }

    @Override
    public int choose(double[] arrivals, long[] ids, double now) {
        int best = lines == null ? -1 : lines.clearLeader(arrivals, now);
        return best >= 0 ? best : compareHeads(arrivals, ids, now);
    }

    /** A newcomer can lead only an empty lane, and at best it arrived at {@code since}. */
    @Override
    public boolean pickStands(double since, double now) {
        for (int lane = 0; lane < earliest.length; lane++) {
            earliest[lane] = lanes.isEmpty(lane) ? since : lanes.oldest[lane];
        }
        int best = lines == null ? -1 : lines.clearLeader(earliest, now);
        return best >= 0 && !lanes.isEmpty(best);
    }

    private int bestLane(double now) {
        return choose(lanes.oldest, lanes.ids, now);
    }

    private int compareHeads(double[] arrivals, long[] ids, double now) {
        int best = -1;
        for (int lane = 0; lane < arrivals.length; lane++) {
            if (arrivals[lane] != Double.POSITIVE_INFINITY) {
                int order = best < 0 ? 1 : compare(lane, arrivals[lane], best, arrivals[best], now);
                if (order > 0 || (order == 0 && ids[lane] < ids[best])) {
                    best = lane;
                }
            }
        }
        return best;
    }

    private int compare(Job job, Job other, double now) {
        return compare(job.classIndex(), job.arrival(), other.classIndex(), other.arrival(), now);
    }

    /** With preemption, of two equal priorities the one that is about to pull ahead counts as higher. */
    private int compare(int classIndex, double arrival, int otherType, double otherArrival, double now) {
        double age = now - arrival;
        double otherAge = now - otherArrival;
        double lead = curves.priority(classIndex, age) - curves.priority(otherType, otherAge);
        if (Math.abs(lead) > curves.slack(classIndex, age, now) + curves.slack(otherType, otherAge, now)) {
            return lead > 0 ? 1 : -1;
        }
        return preemptive
                ? Double.compare(curves.slope(classIndex, arrival, now), curves.slope(otherType, otherArrival, now))
                : 0;
    }
}
