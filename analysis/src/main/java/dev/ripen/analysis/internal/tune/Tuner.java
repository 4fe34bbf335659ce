package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.stats.Estimate;
import dev.ripen.analysis.internal.stats.Sample;
import dev.ripen.analysis.internal.sweep.Cores;
import dev.ripen.analysis.internal.sweep.Summary;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.traces.internal.io.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Tunes a scenario's policy, and then tries the answer on jobs that the search never saw. */
public final class Tuner {
    private static final List<Double> LOADS = List.of(0.95, 1.05);

    /** More coefficients make a policy harder to understand, so they must halve the misses or meet the targets. */
    private static final double WORTHWHILE = 0.25;

    private final QueueScenario scenario;
    private final Request request;
    private final Cores cores;
    private final Evidence evidence;
    private final Lengths lengths;

    private Tuner(QueueScenario scenario, Request request, Cores cores) {
        this.scenario = scenario;
        this.request = request;
        this.cores = cores;
        evidence = new Evidence(scenario, request.heldOut());
        lengths = Lengths.of(scenario, request.effort());
    }

    /**
     * The answer depends on the scenario's seed, but not on the number of cores.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public static Tuning tune(QueueScenario scenario, Request request, Cores cores) {
        List<List<String>> stages = Coefficients.stages(scenario, request.keys());
        Tuner tuner = new Tuner(scenario, request, cores);
        return tuner.validate(tuner.search(stages));
    }

    private Solver.Answer search(List<List<String>> stages) {
        Solver solver = new Solver(scenario, request, evidence, lengths, cores);
        Solver.Answer best = null;
        for (List<String> keys : stages) {
            if (best != null
                    && (request.metBy(best.expected()) || proof(best.policy()).isPresent())) {
                break;
            }
            Solver.Answer found = solver.solve(best == null ? scenario.policy() : best.policy(), keys)
                    .orElse(null);
            if (best == null
                    || (found != null
                            && (request.metBy(found.expected())
                                    || solver.cost(found) < WORTHWHILE * solver.cost(best)))) {
                best = found;
            }
        }
        if (best == null) {
            throw new InputException("there is only one class, so the coefficients of "
                    + scenario.policy().type().name()
                    + " change nothing; give the jobs classes, or tune the quantum of a policy such as rr");
        }
        return best;
    }

    private Optional<Tuning.Proof> proof(Recipe policy) {
        return Formulas.of(scenario, request.metrics())
                .flatMap(theory -> Region.of(theory, policy))
                .flatMap(region -> region.refute(request.targets()));
    }

    private Tuning validate(Solver.Answer answer) {
        Recipe policy = answer.policy();
        List<List<QueueScenario>> groups = new ArrayList<>();
        groups.add(evidence.fresh(policy, answer.jobs(), 1));
        groups.add(evidence.fresh(scenario.policy(), lengths.brief(), 1));
        LOADS.forEach(load -> groups.add(evidence.fresh(policy, lengths.brief(), load)));
        List<Sample> samples = evidence.measure(groups, cores);
        Tuning.Proof proof = proof(policy).orElse(null);
        boolean vouched = answer.byTheory() && proof == null && request.metBy(answer.expected());
        List<Tuning.Side> sides = cores.map(2, i -> side(samples.get(i), i == 0 && vouched));
        List<Tuning.AtLoad> loads = cores.map(
                LOADS.size(),
                i -> new Tuning.AtLoad(
                        LOADS.get(i), !groups.get(2 + i).isEmpty(), readings(samples.get(2 + i), false)));
        return new Tuning(
                request,
                scenario.policy().spec(),
                policy.spec(),
                answer.keys(),
                answer.byTheory(),
                answer.expected(),
                proof,
                evidence.describe(answer.jobs()),
                sides.get(1),
                sides.get(0),
                loads,
                request.onThreads() ? onThreads(policy) : null,
                notes(sides.get(1), sides.get(0)));
    }

    private Tuning.Side side(Sample sample, boolean vouched) {
        Metric minimize = request.minimize();
        return new Tuning.Side(
                readings(sample, vouched), Summary.of(sample), minimize == null ? null : sample.estimate(minimize));
    }

    /** A target that exact theory has {@code vouched} for is met unless the measurement refutes it. */
    private List<Tuning.Reading> readings(Sample sample, boolean vouched) {
        return request.targets().stream()
                .map(target -> {
                    Estimate measured = sample.estimate(target.metric());
                    Estimate.Interval band = request.band(target);
                    Estimate.Interval ci = measured.ci95().orElse(new Estimate.Interval(Double.NaN, Double.NaN));
                    boolean refuted = ci.high() < band.low() || ci.low() > band.high();
                    boolean met = request.meets(target, measured.value())
                            || (vouched && measured.ci95().isPresent() && !refuted);
                    return new Tuning.Reading(
                            target, measured, met, ci.low() >= band.low() && ci.high() <= band.high(), refuted);
                })
                .toList();
    }

    private Tuning.OnThreads onThreads(Recipe policy) {
        Result result =
                evidence.fresh(policy, scenario.plan().expectedJobs(), 1).get(0).run(EngineKind.THREADS, Probes.NONE);
        if (result.outcome().partial()) {
            throw new CancellationException("interrupted");
        }
        return new Tuning.OnThreads(readings(result.sample(), false), result.noisy());
    }

    private List<String> notes(Tuning.Side before, Tuning.Side after) {
        List<String> notes = new ArrayList<>(scenario.traffic().notes());
        if (evidence.trace()) {
            notes.add("The held-out part starts with an empty queue, and keeps its own load and mix of classes.");
        } else if (scenario.traffic() instanceof Traffic.Closed) {
            notes.add("A closed system is always busy, so less and more load mean 5% fewer and more jobs in it.");
        } else if (scenario.traffic().reactive()) {
            notes.add("For tasks, less and more load mean 5% longer and shorter sleeps.");
        }
        if (after.targets().stream().anyMatch(reading -> reading.met() && !reading.confirmed())) {
            notes.add("A target is met, but not by its whole 95% interval, so other jobs may miss it. "
                    + (evidence.trace() ? "A longer trace" : "A higher --effort") + " narrows the interval.");
        }
        Estimate old = before.minimized();
        Estimate least = after.minimized();
        if (old != null
                && least != null
                && least.value() > old.value()
                && before.targets().stream().allMatch(Tuning.Reading::met)) {
            notes.add("On these jobs the old policy has the lower " + request.minimize()
                    + " and misses no target, so there is no evidence for changing it.");
        }
        return notes;
    }
}
