package dev.ripen.policies.internal.textbook;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.HostSettings;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.SizeLaw;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves the job of the lowest {@linkplain GittinsRanks Gittins rank}, with preemption. On one server with Poisson
 * arrivals, no policy that is blind to sizes has a lower mean response.
 *
 * <p>Source: Gittins, Glazebrook and Weber, Multi-armed bandit allocation indices (2011).
 */
public final class Gittins implements Policy, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "gittins",
                    "the best order that knows only the distribution of sizes",
                    settings -> new Gittins((HostSettings) settings))
            .with(
                    Parameter.of(
                            Parameter.Kind.ANY, "sizes", "a list of typical sizes, in place of those of the workload"),
                    Parameter.duration("quantum", "the least service after which a job is ranked anew")
                            .above(0));

    private final JobQueue waiting = new JobQueue();
    private final Supplier<List<GittinsRanks>> tabulate;

    /** By class. It is made on first use, as many an instance is only asked for its traits. */
    private List<GittinsRanks> ranks = List.of();

    private Gittins(HostSettings settings) {
        double quantum = settings.quantum();
        double[] typical = settings.numbers("sizes");
        if (Arrays.stream(typical).anyMatch(size -> size < 0)) {
            throw new PolicyException("sizes", "sizes must be a list of durations of at least 0");
        }
        Supplier<List<SizeLaw>> laws = typical.length > 0 ? () -> List.of(SizeLaw.ofSample(typical)) : settings.sizes();
        tabulate = () -> {
            List<SizeLaw> known = laws.get();
            return (known.isEmpty() ? List.<SizeLaw>of(new Unknown(quantum)) : known)
                    .stream().map(law -> new GittinsRanks(law, quantum)).toList();
        };
    }

    /** Where nothing is known, a law whose hazard rate falls for ever, which makes the order that of LAS. */
    private record Unknown(double scale) implements SizeLaw {
        @Override
        public double survival(double x) {
            return scale / (scale + Math.max(0, x));
        }

        @Override
        public double truncatedMean(double x) {
            return scale * Math.log1p(x / scale);
        }
    }

    @Override
    public PolicyTraits traits() {
        return new PolicyTraits(Blocking.UNKNOWN, false, false, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        waiting.add(rank(job, now), job);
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
    public double priority(Job job, double now) {
        return -rank(job, now);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        Job worst = null;
        double bar = waiting.firstKey();
        long id = waiting.firstId();
        for (Job job : running) {
            double rank = rank(job, now);
            if (rank > bar || (rank == bar && job.id() > id)) {
                worst = job;
                bar = rank;
                id = job.id();
            }
        }
        return worst;
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        double next = Double.POSITIVE_INFINITY;
        for (Job job : running) {
            double had = job.attained(now);
            next = Math.min(
                    next, Math.max(now, job.runningSince()) + (ranksOf(job).reaches(waiting.firstKey(), had) - had));
        }
        return next;
    }

    private double rank(Job job, double now) {
        return ranksOf(job).rank(job.attained(now));
    }

    private GittinsRanks ranksOf(Job job) {
        ranks = ranks.isEmpty() ? tabulate.get() : ranks;
        return ranks.get(ranks.size() == 1 ? 0 : job.classIndex());
    }
}
