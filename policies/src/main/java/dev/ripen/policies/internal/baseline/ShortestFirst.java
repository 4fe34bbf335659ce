package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.RanksBySize;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.StableOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The smallest job first, by its whole size (SJF) or by what it has left (SRPT). SRPT gives the least mean response
 * that one server can. Both need sizes in advance, and large jobs starve in overload.
 *
 * <p>Source: Schrage and Miller, The queue M/G/1 with the shortest remaining processing time discipline (1966).
 */
public final class ShortestFirst implements Policy, RanksBySize, StableOrder, PolicyTraits.Declared {
    public static final PolicyType SJF = SimplePolicyType.named(
                    "sjf", "shortest job first", settings -> new ShortestFirst(false, settings.flag("preemptive")))
            .with(Parameter.flag("preemptive", "whether a shorter job interrupts a longer one", false));
    public static final PolicyType SRPT = SimplePolicyType.named(
            "srpt", "shortest remaining time first, with preemption", settings -> new ShortestFirst(true, true));

    private final JobQueue waiting = new JobQueue();
    private final boolean byRemainder;
    private final boolean preemptive;
    private boolean byEstimate;

    private ShortestFirst(boolean byRemainder, boolean preemptive) {
        this.byRemainder = byRemainder;
        this.preemptive = preemptive;
    }

    @Override
    public PolicyTraits traits() {
        return new Discipline.BySize(byRemainder, preemptive).traits();
    }

    @Override
    public void useEstimates() {
        byEstimate = true;
    }

    @Override
    public void add(Job job, double now) {
        waiting.add(size(job, now), job);
    }

    @Override
    public Job pick(double now) {
        return waiting.removeFirst();
    }

    @Override
    public void remove(Job job, double now) {
        waiting.remove(job);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        if (!preemptive) {
            return null;
        }
        Job longest = running.get(0);
        for (int i = 1; i < running.size(); i++) {
            Job job = running.get(i);
            int order = Double.compare(size(job, now), size(longest, now));
            if (order > 0 || (order == 0 && job.id() > longest.id())) {
                longest = job;
            }
        }
        double slack = byRemainder ? FloatTolerance.slack(now + waiting.firstKey()) : 0;
        return waiting.firstKey() + slack < size(longest, now) ? longest : null;
    }

    @Override
    public double priority(Job job, double now) {
        return -size(job, now);
    }

    private double size(Job job, double now) {
        double whole = byEstimate ? job.estimate() : job.service();
        return byRemainder ? whole - job.attained(now) : whole;
    }
}
