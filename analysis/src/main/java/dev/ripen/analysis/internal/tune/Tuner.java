package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.Overhead;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tunes a scenario's policy, and then tries the answer on jobs that the search never saw. */
public final class Tuner {
    private static final List<Double> LOADS = List.of(0.95, 1.05);

    /** The executor runs in real time, so its check of generated jobs is cut to about this many seconds. */
    private static final double EXECUTOR_SECONDS = 15;

    /** More coefficients make a policy harder to understand, so they must halve the misses or meet the targets. */
    private static final double WORTHWHILE = 0.25;

    private final QueueExperiment scenario;
    private final TuningRequest request;
    private final ParallelRunner cores;
    private final HoldoutSplit split;
    /** That of the scenario as the user gave it, whose limits may have been changed since. */
    private HoldoutSplit original;

    private final RunLengths lengths;
    private final List<Double> otherLoads;
    private final Set<String> growing = new TreeSet<>();

    private Tuner(QueueExperiment scenario, TuningRequest request, ParallelRunner cores) {
        this.scenario = scenario;
        this.request = request;
        this.cores = cores;
        split = new HoldoutSplit(scenario, request.heldOut());
        original = split;
        lengths = RunLengths.of(scenario, request.effort());
        otherLoads = scenario.traffic().divisible() && scenario.traffic().paced() ? LOADS : List.of();
    }

    /**
     * The answer depends on the scenario's seed, but not on the number of cores.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public static TuningReport tune(QueueExperiment scenario, TuningRequest request, ParallelRunner cores) {
        return tune(scenario, null, request, cores);
    }

    /**
     * The same after a {@link ControlSearch}, unless there is no {@code original} scenario. The policy is then only
     * checked if the request names none of its keys.
     */
    public static TuningReport tune(
            QueueExperiment scenario, @Nullable QueueExperiment original, TuningRequest request, ParallelRunner cores) {
        scenario.require(request.lastCheck());
        Tuner tuner = new Tuner(scenario.measuring(request.metrics()), request, cores);
        if (original != null) {
            tuner.original = new HoldoutSplit(original.measuring(request.metrics()), request.heldOut());
            if (request.keys().isEmpty()) {
                double[] expected = new SimulationEvaluator(
                                tuner.split, request.metrics(), tuner.lengths.rough(), cores)
                        .figures(scenario.policy());
                return tuner.withThreads(tuner.validate(
                        new StageSolver.Answer(scenario.policy(), List.of(), false, expected, tuner.lengths.usual()),
                        List.of()));
            }
        }
        List<List<String>> stages = SlurmCoefficients.of(scenario)
                .filter(slurm -> request.keys().isEmpty())
                .map(slurm -> slurm.stages(request))
                .orElseGet(() -> TunableParameters.stages(scenario, request.keys()));
        List<Double> margins = StageSolver.margins(request, tuner.split.parted());
        TuningReport first = tuner.validate(tuner.search(stages, margins.get(0)), List.of());
        // A wider margin can help only an answer that met the targets where it was searched for.
        for (int i = 1; i < margins.size() && !first.metInVirtualTime() && request.metBy(first.expected()); i++) {
            TuningReport wider = tuner.validate(
                    tuner.search(stages, margins.get(i)),
                    List.of(
                            "The first answer missed on the later jobs, so the margin was widened until it did not. The held-out part has thus had a say in the answer."));
            if (wider.metInVirtualTime()) {
                return tuner.withThreads(wider);
            }
        }
        return tuner.withThreads(first);
    }

    private StageSolver.Answer search(List<List<String>> stages, double margin) {
        StageSolver solver = new StageSolver(scenario, request, split, lengths, margin, cores);
        StageSolver.Answer best = null;
        for (List<String> keys : stages) {
            if (best != null
                    && (request.metBy(best.expected()) || proof(best.policy()).isPresent())) {
                break;
            }
            StageSolver.Answer found = solver.solve(best == null ? scenario.policy() : best.policy(), keys)
                    .orElse(null);
            if (best == null
                    || (found != null
                            && (request.metBy(found.expected())
                                    || solver.cost(found) < WORTHWHILE * solver.cost(best)))) {
                best = found;
            }
        }
        growing.addAll(solver.growing());
        if (best == null && FormulaCoefficients.of(scenario).isPresent()) {
            throw new InputException("these coefficients change the order of no jobs; give the jobs classes,"
                    + " and write a name under let as a map by class, such as {w: {default: 1}}");
        }
        if (best == null) {
            throw new InputException("there is only one class, so the coefficients of "
                    + scenario.policy().type().name()
                    + " change nothing; give the jobs classes, or tune the quantum of a policy such as rr");
        }
        return best;
    }

    private Optional<TuningReport.Proof> proof(PolicyFactory policy) {
        SamplingModel model = scenario.withPolicy(policy).samplingModel();
        Optional<TuningReport.Proof> infinite = request.metrics().stream()
                .flatMap(metric -> model.infinity(metric).stream())
                .findFirst()
                .map(reason -> new TuningReport.Proof(
                        reason + ".",
                        request.targets().stream()
                                .filter(target ->
                                        model.infinity(target.metric()).isPresent())
                                .collect(Collectors.toMap(
                                        target -> target, target -> Double.POSITIVE_INFINITY, (one, other) -> one))));
        return infinite.or(() -> AnalyticEvaluator.of(scenario, request.metrics())
                .flatMap(theory -> AchievableRegion.of(theory, policy))
                .flatMap(region -> region.refute(request.targets(), request.tolerance())));
    }

    private TuningReport validate(StageSolver.Answer answer, List<String> remarks) {
        PolicyFactory policy = answer.policy();
        List<List<QueueExperiment>> groups = new ArrayList<>();
        groups.add(split.fresh(policy, answer.jobs(), 1));
        groups.add(original.fresh(scenario.policy(), answer.jobs(), 1));
        otherLoads.forEach(load -> groups.add(split.fresh(policy, lengths.brief(), load)));
        if (split.parted()) {
            groups.addAll(List.of(
                    split.search(policy, answer.jobs()), split.whole(policy), original.whole(scenario.policy())));
        }
        List<BatchMeans> samples = split.measure(groups, cores);

        TuningReport.Proof proof = proof(policy).orElse(null);
        double[] exact = answer.byTheory() ? answer.expected() : null;
        List<TuningReport.PolicyMeasurement> sides = cores.map(2, i -> side(samples.get(i), i == 0 ? exact : null));
        boolean undecided = sides.get(0).targets().stream().anyMatch(reading -> !reading.met())
                && sides.get(0).targets().stream().noneMatch(TuningReport.TargetOutcome::refuted);
        if (undecided
                && proof == null
                && !split.trace()
                && request.metBy(answer.expected())
                && answer.jobs() < lengths.longest()) {
            return validate(
                    new StageSolver.Answer(
                            policy, answer.keys(), answer.byTheory(), answer.expected(), lengths.longest()),
                    remarks);
        }
        List<TuningReport.AtLoad> loads = cores.map(
                otherLoads.size(),
                i -> new TuningReport.AtLoad(
                        otherLoads.get(i), !groups.get(2 + i).isEmpty(), readings(samples.get(2 + i), null)));
        List<TuningReport.Part> parts = List.of();
        List<String> warnings = new ArrayList<>();
        if (split.parted()) {
            int first = 2 + otherLoads.size();
            parts = List.of(
                    new TuningReport.Part("searched", "the searched part", readings(samples.get(first), null)),
                    new TuningReport.Part(
                            "heldOut", "the held-out part", sides.get(0).targets()),
                    new TuningReport.Part("whole", "the whole trace", readings(samples.get(first + 1), null)));
            scenario.warnings(samples.get(first + 2)).forEach(notice -> warnings.add(notice.text()));
            warnings.addAll(SplitWarnings.of(scenario, request, split.searchedJobs()));
            warnings.addAll(unconfirmed(sides.get(0)));
        } else {
            warnings.addAll(scenario.omissions());
        }
        warnings.addAll(samples.get(0).model().warnings());
        warnings.addAll(SearchWarnings.ofTuning(
                scenario, request, sides.get(1).classes(), sides.get(0).classes()));
        if (!sides.get(0).targets().stream().allMatch(TuningReport.TargetOutcome::met)) {
            grownInSearch(samples.get(0).model()).ifPresent(warnings::add);
        }
        return new TuningReport(
                request,
                scenario.policy().spec(),
                policy.spec(),
                answer.keys(),
                answer.byTheory(),
                answer.expected(),
                proof,
                split.describe(answer.jobs()),
                sides.get(1),
                sides.get(0),
                parts,
                loads,
                null,
                warnings,
                Stream.concat(remarks.stream(), notes(sides.get(1), sides.get(0)).stream())
                        .toList());
    }

    private Optional<String> grownInSearch(SamplingModel answer) {
        return growing.stream()
                .filter(name -> answer.state(name) != SamplingModel.State.GROWING)
                .findFirst()
                .map(name -> "Under some of the coefficients that were tried, the wait of " + name
                        + " has no bound, as its backlog kept growing.");
    }

    private TuningReport.PolicyMeasurement side(BatchMeans sample, double @Nullable [] exact) {
        Metric minimize = request.minimize();
        return new TuningReport.PolicyMeasurement(
                readings(sample, exact),
                Summary.of(sample, scenario.plan().percentiles()),
                minimize == null ? null : sample.estimate(minimize));
    }

    private List<TuningReport.TargetOutcome> readings(BatchMeans sample, double @Nullable [] exact) {
        return new TargetChecker(request, split.trace()).check(sample, exact);
    }

    private TuningReport withThreads(TuningReport tuning) {
        if (request.lastCheck() == EngineKind.VIRTUAL) {
            return tuning;
        }
        PolicyFactory policy = new PolicyFactory(scenario.policy().type(), tuning.policy());
        long jobs = scenario.plan().expectedJobs();
        if (request.lastCheck() == EngineKind.EXECUTOR) {
            jobs = (long) Math.min(
                    (double) jobs,
                    Math.ceil(EXECUTOR_SECONDS
                            * scenario.plan().realTime().speed().orElse(1)
                            / scenario.spec().secondsPerJob()));
        }
        QueueExperiment check = split.fresh(policy, jobs, 1).get(0);
        Result result = check.run(request.lastCheck(), RunListeners.NONE);
        if (result.outcome().partial()) {
            throw new CancellationException("interrupted");
        }
        boolean costly = new Overhead(
                                check.spec(),
                                check.plan().tolerance(),
                                Objects.requireNonNull(result.outcome().timing()))
                        .distorts(result.sample())
                || request.metrics().stream()
                        .anyMatch(metric ->
                                result.sample().model().infinity(metric).isPresent());
        return tuning.with(
                new TuningReport.OnThreads(
                        request.lastCheck(), readings(result.sample(), null), result.noisy(), costly),
                result.warnings());
    }

    private List<String> unconfirmed(TuningReport.PolicyMeasurement after) {
        return after.targets().stream().anyMatch(reading -> reading.met() && !reading.confirmed())
                ? List.of("A target is met, but not by its whole 95% interval, so other jobs may miss it. "
                        + (split.trace() ? "A longer trace" : "A higher " + Remedy.EFFORT) + " narrows the interval.")
                : List.of();
    }

    private List<String> notes(TuningReport.PolicyMeasurement before, TuningReport.PolicyMeasurement after) {
        List<String> notes = new ArrayList<>(scenario.notes());
        if (split.trace() && !split.parted()) {
            notes.add("Programs are run whole, so nothing is held out, and the answer holds for this file alone.");
        } else if (split.trace()) {
            notes.add("The held-out part starts with an empty queue, and keeps its own load and mix of classes.");
        } else if (scenario.traffic().closed().isPresent()) {
            notes.add("A closed system is always busy, so less and more load mean 5% fewer and more jobs in it.");
        } else if (scenario.traffic().reactive() && !otherLoads.isEmpty()) {
            notes.add("For tasks, less and more load mean 5% longer and shorter sleeps.");
        }
        if (!split.trace()) {
            notes.addAll(unconfirmed(after));
        }
        BatchEstimate old = before.minimized();
        BatchEstimate least = after.minimized();
        if (old != null
                && least != null
                && least.value() > old.value()
                && before.targets().stream().allMatch(TuningReport.TargetOutcome::met)) {
            notes.add("On these jobs the old policy has the lower " + request.minimize()
                    + " and misses no target, so there is no evidence for changing it.");
        }
        return notes;
    }
}
