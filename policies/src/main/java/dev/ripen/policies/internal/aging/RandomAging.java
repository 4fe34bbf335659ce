package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.KineticTournament;
import dev.ripen.policies.internal.support.PolicyTraits;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * Priority b t - a, where each job draws its own coefficients as it arrives. The leader among so many lines is kept by
 * a tournament, so a pick needs no scan.
 *
 * <p>Source: Carra and Michiardi (2011), section 3.3.
 */
final class RandomAging implements Policy, PolicyTraits.Declared {
    private static final double LEAST_SLOPE = 1e-9;

    private static final class Waiter extends KineticTournament.Line {
        final Job job;

        Waiter(Job job) {
            this.job = job;
        }
    }

    private final IntToDoubleFunction handicaps;
    private final IntToDoubleFunction slopes;
    private final KineticTournament<Waiter> tournament = new KineticTournament<>(false);
    private final IdentityHashMap<Job, Waiter> waiting = new IdentityHashMap<>();

    RandomAging(Settings settings) {
        for (String key : List.of("cap", "quantum", "r", "preemptive")) {
            if (settings.has(key)
                    && (key.equals("r")
                            ? settings.number(key) != 1
                            : !key.equals("preemptive") || settings.flag(key))) {
                throw new PolicyException(
                        key, "coefficients that are drawn at random go only with plain b t - a; remove " + key);
            }
        }
        SplittableRandom random = new SplittableRandom(settings.seed());
        handicaps = coefficient(settings, "a", 0, random.split());
        slopes = coefficient(settings, "b", 1, random.split());
    }

    static boolean askedFor(Settings settings) {
        return RandomCoefficient.given(settings, "a") || RandomCoefficient.given(settings, "b");
    }

    private static IntToDoubleFunction coefficient(
            Settings settings, String key, double usual, SplittableRandom random) {
        if (RandomCoefficient.given(settings, key)) {
            DoubleSupplier draws = RandomCoefficient.read(settings, key, random);
            return classIndex -> draws.getAsDouble();
        }
        double[] byClass = settings.perClass(key, usual);
        return classIndex -> byClass[classIndex];
    }

    @Override
    public PolicyTraits traits() {
        return new PolicyTraits(Blocking.NON_PREEMPTIVE, false, false, Discipline.Plain.WORK_CONSERVING);
    }

    @Override
    public void add(Job job, double now) {
        Waiter waiter = new Waiter(job);
        waiter.id = job.id();
        waiter.slope = Math.max(LEAST_SLOPE, slopes.applyAsDouble(job.classIndex()));
        waiter.start = job.arrival() + handicaps.applyAsDouble(job.classIndex()) / waiter.slope;
        waiting.put(job, waiter);
        tournament.enter(waiter);
    }

    @Override
    public Job pick(double now) {
        Job job = tournament.leader(now).job;
        remove(job, now);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        tournament.withdraw(Objects.requireNonNull(waiting.remove(job)));
    }

    @Override
    public double priority(Job job, double now) {
        return Objects.requireNonNull(waiting.get(job)).at(now);
    }
}
