package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.stream.Stream;

/**
 * Holds the classes' mean waits in the ratios of their delay parameters d, without knowing the load. It serves the oldest
 * job of the class with the largest (g m + (1 - g) w) / d, where m is the mean wait of the class's jobs so far and w is
 * that job's own wait. With g = 0 it is proportional priority, and with g = 1 it is proportional average delay.
 *
 * <p>The means never forget, so they lag after a change of load. No policy can hold wide ratios at a light load.
 *
 * <p>Source: Dovrolis, Stiliadis and Ramanathan, Proportional differentiated services: delay differentiation and packet
 * scheduling (2002).
 */
public final class HybridProportionalDelay implements Policy, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "hpd", "hybrid proportional delay: mean waits in the ratios of d", HybridProportionalDelay::new)
            .with(
                    Parameter.number("d", "the mean wait to aim for, relative to those of the other classes")
                            .perClass()
                            .above(0)
                            .withDefault(1)
                            .tunable(),
                    Parameter.number("g", "the weight of a class's past waits, against that of its oldest job's wait")
                            .between(0, 1)
                            .withDefault(0.875)
                            .tunable());

    private final double[] d;
    private final double g;
    private final JobQueue[] queues;

    /** By class: the number of jobs that have started, and their mean wait. */
    private final long[] started;

    private final double[] meanWait;

    private HybridProportionalDelay(Settings settings) {
        d = settings.perClass("d");
        g = settings.number("g");
        queues = Stream.generate(JobQueue::new).limit(d.length).toArray(JobQueue[]::new);
        started = new long[d.length];
        meanWait = new double[d.length];
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NON_PREEMPTIVE, Discipline.Plain.WORK_CONSERVING);
    }

    @Override
    public void add(Job job, double now) {
        queues[job.classIndex()].add(job.arrival(), job);
    }

    @Override
    public Job pick(double now) {
        int best = -1;
        for (int classIndex = 0; classIndex < queues.length; classIndex++) {
            if (!queues[classIndex].isEmpty() && (best < 0 || leads(classIndex, best, now))) {
                best = classIndex;
            }
        }
        Job job = queues[best].removeFirst();
        count(job, now);
        return job;
    }

    @Override
    public void start(Job job, double now) {
        remove(job, now);
        count(job, now);
    }

    @Override
    public void remove(Job job, double now) {
        queues[job.classIndex()].remove(job);
    }

    @Override
    public double priority(Job job, double now) {
        return priority(job.classIndex(), now - job.arrival());
    }

    private void count(Job job, double now) {
        int classIndex = job.classIndex();
        meanWait[classIndex] += (now - job.arrival() - meanWait[classIndex]) / (double) ++started[classIndex];
    }

    private double priority(int classIndex, double wait) {
        return (g * meanWait[classIndex] + (1 - g) * wait) / d[classIndex];
    }

    private boolean leads(int one, int other, double now) {
        double lead = priority(one, now - queues[one].firstKey()) - priority(other, now - queues[other].firstKey());
        return Math.abs(lead) > FloatTolerance.slack(now / d[one] + now / d[other])
                ? lead > 0
                : queues[one].firstId() < queues[other].firstId();
    }
}
