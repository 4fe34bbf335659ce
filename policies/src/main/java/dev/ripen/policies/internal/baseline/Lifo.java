package dev.ripen.policies.internal.baseline;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Last in, first out, always or only while the oldest job has waited too long. Under overload the newest job is the one
 * whose client is most likely still there.
 * It never preempts, and old jobs starve for as long as the overload lasts.
 */
public final class Lifo implements Policy, PolicyTraits.Declared {
    private static final double USUAL_AFTER = 0.1;
    public static final PolicyType TYPE = SimplePolicyType.named(
            "lifo", "last in, first out, without preemption", settings -> new Lifo(Double.NEGATIVE_INFINITY));
    public static final PolicyType ADAPTIVE = SimplePolicyType.named(
                    "adaptive-lifo",
                    "first in, first out, but newest first while the oldest job has waited too long",
                    settings -> new Lifo(settings.number("after", USUAL_AFTER)))
            .with(Parameter.duration("after", "the wait of the oldest job beyond which the newest goes first")
                    .between(0, Double.POSITIVE_INFINITY)
                    .withDefault(USUAL_AFTER)
                    .tunable());
    private final double after;
    private final NavigableMap<Long, Job> waiting = new TreeMap<>();

    private Lifo(double after) {
        this.after = after;
    }

    @Override
    public void add(Job job, double now) {
        waiting.put(job.id(), job);
    }

    @Override
    public Job pick(double now) {
        return (newestFirst(now) ? waiting.pollLastEntry() : waiting.pollFirstEntry()).getValue();
    }

    @Override
    public void remove(Job job, double now) {
        waiting.remove(job.id());
    }

    @Override
    public double priority(Job job, double now) {
        return (double) (newestFirst(now) ? job.id() : -job.id());
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NON_PREEMPTIVE, Discipline.Plain.WORK_CONSERVING);
    }

    private boolean newestFirst(double now) {
        return waiting.isEmpty()
                ? after < 0
                : now - waiting.firstEntry().getValue().arrival() > after;
    }
}
