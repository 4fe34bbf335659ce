package dev.ripen.policies.internal.textbook;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumTimer;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stride scheduling: each job's pass grows by its turns over its tickets, and the lowest pass runs next. A newcomer takes
 * the lowest pass that is present, so it has no claim on the time before it came.
 *
 * <p>Source: Waldspurger and Weihl, Stride scheduling: deterministic proportional-share resource management (1995).
 */
public final class Stride implements Policy, PolicyTraits.Declared {
    static final Parameter TICKETS = Parameter.number("tickets", "the tickets that each job holds")
            .perClass()
            .above(0)
            .withDefault(1)
            .tunable();

    public static final PolicyType TYPE = SimplePolicyType.named(
                    "stride", "turns in proportion to tickets", Stride::new)
            .with(TICKETS, SimplePolicyType.quantum("the length of a turn"));

    private static final double ROUNDING = 1e-6;

    private final double[] tickets;
    private final QuantumTimer timer;
    private final JobQueue waiting = new JobQueue();

    /** For each running job, what its pass would have been before any service. */
    private final IdentityHashMap<Job, Double> origins = new IdentityHashMap<>();

    private Stride(Settings settings) {
        tickets = settings.perClass(TICKETS.key());
        timer = new QuantumTimer(settings.quantum());
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NONE, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        double lowest = waiting.isEmpty() ? Double.POSITIVE_INFINITY : waiting.firstKey();
        for (Map.Entry<Job, Double> runner : origins.entrySet()) {
            lowest = Math.min(lowest, runner.getValue() + advance(runner.getKey(), now));
        }
        join(job, Double.isFinite(lowest) ? lowest : 0, now);
    }

    @Override
    public Job pick(double now) {
        timer.left();
        double pass = waiting.firstKey();
        Job job = waiting.removeFirst();
        origins.put(job, pass - advance(job, now));
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        timer.left();
        waiting.remove(job);
    }

    @Override
    public void finished(Job job, double now) {
        origins.remove(job);
    }

    @Override
    public void requeue(Job job, double now) {
        join(job, Objects.requireNonNull(origins.remove(job)) + advance(job, now), now);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        return timer.expired(running, now);
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        return timer.nextEnd(running);
    }

    private void join(Job job, double pass, double now) {
        waiting.add(pass, job);
        timer.joined(now);
    }

    /** It counts whole turns, so that rounding cannot split passes that are equal. */
    private double advance(Job job, double now) {
        return Math.floor(job.attained(now) / timer.quantum() + ROUNDING) / tickets[job.classIndex()];
    }
}
