package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A run, with its estimates and verdicts. */
public record Result(
        EngineKind engine,
        RunPlan plan,
        PolicySpec policy,
        RunOutput outcome,
        BatchMeans sample,
        List<CheckOutcome> checks,
        List<Notice> notices,
        List<Table> tables) {
    /** The note on figures that are not plain averages. */
    public static final String CORRECTED =
            "Means and checks are corrected by a control variate; run.estimator: plain turns that off.";

    /** The machine is too noisy once it adds this share to some class's mean wait. */
    private static final double NOISY = 0.02;

    /** What theory says, followed by what the user expects. */
    public static List<Prediction> claims(List<Prediction> theory, List<Target> expectations) {
        return Stream.concat(theory.stream(), expectations.stream().map(Prediction::expected))
                .toList();
    }

    /** Judges the outcome of an experiment, whose details a collector has measured. */
    public static Result judge(
            Experiment experiment,
            EngineKind engine,
            PolicySpec policy,
            RunOutput outcome,
            List<Prediction> claims,
            DetailCollector collector) {
        return judge(experiment, experiment.samplingModel(), engine, policy, outcome, claims, collector);
    }

    /** Judges it under another model than the experiment's own. A queue that grows for ever has no warm-up to cut. */
    public static Result judge(
            Experiment experiment,
            SamplingModel model,
            EngineKind engine,
            PolicySpec policy,
            RunOutput outcome,
            List<Prediction> claims,
            DetailCollector collector) {
        Measurements measured = outcome.measurements();
        RunPlan plan = experiment.plan();
        boolean grows = model.infinity(new Metric.Basic(Quantity.WAIT, Statistic.P50, Metric.ALL))
                .isPresent();
        BatchMeans sample = (experiment.finite() || grows
                        ? BatchMeans.whole(measured)
                        : BatchMeans.afterWarmUp(measured))
                .with(collector)
                .under(model)
                .controlled(plan.controlled());
        long jobs = outcome.jobs().completed() + outcome.jobs().dropped();
        List<CheckOutcome> checks = new PredictionChecker(
                        sample, plan.tolerance(), jobs, outcome.timing(), experiment.finite() && !outcome.partial())
                .judge(claims);
        Result result = new Result(engine, plan, policy, outcome, sample, checks, List.of(), List.of());
        return result.blamingNoise().withNotices(result.infiniteMeans()).withNotes(result.remarks(experiment.finite()));
    }

    /** On a noisy machine a longer run is not the remedy for a check that is left open. */
    private Result blamingNoise() {
        if (engine != EngineKind.THREADS || !noisy()) {
            return this;
        }
        String cause =
                "the machine was too noisy, so first free a core or use " + Remedy.ENGINE + " virtual. Besides, ";
        List<CheckOutcome> explained = checks.stream()
                .map(check -> check.verdict() == Verdict.INCONCLUSIVE && check.jobsNeeded() > 0
                        ? new CheckOutcome(
                                check.prediction(),
                                check.measured(),
                                Verdict.INCONCLUSIVE,
                                cause + check.cause(),
                                check.jobsNeeded())
                        : check)
                .toList();
        return new Result(engine, plan, policy, outcome, sample, explained, notices, tables);
    }

    /** This result with each expectation that passed left undecided. */
    public Result passingNoExpectation(String cause) {
        List<CheckOutcome> withheld = checks.stream()
                .map(check ->
                        check.verdict() == Verdict.PASS && check.prediction().kind() == Prediction.Kind.EXPECTATION
                                ? new CheckOutcome(check.prediction(), check.measured(), Verdict.INCONCLUSIVE, cause, 0)
                                : check)
                .toList();
        return new Result(engine, plan, policy, outcome, sample, withheld, notices, tables);
    }

    public Result withWarnings(List<String> more) {
        return withNotices(Notice.warnings(more));
    }

    public Result withNotes(List<String> more) {
        return withNotices(more.stream()
                .map(text -> new Notice(Notice.Code.GENERAL, Notice.Level.NOTE, text))
                .toList());
    }

    public Result withNotices(List<Notice> more) {
        return new Result(
                engine,
                plan,
                policy,
                outcome,
                sample,
                checks,
                Stream.concat(notices.stream(), more.stream()).toList(),
                tables);
    }

    public Result withTables(List<Table> more) {
        return new Result(
                engine,
                plan,
                policy,
                outcome,
                sample,
                checks,
                notices,
                Stream.concat(tables.stream(), more.stream()).toList());
    }

    public List<String> warnings() {
        return texts(Notice.Level.WARNING);
    }

    public List<String> notes() {
        return texts(Notice.Level.NOTE);
    }

    /** The warnings, followed by the notes. */
    public List<String> messages() {
        return Stream.concat(warnings().stream(), notes().stream()).toList();
    }

    public Result withTable(Table table) {
        return withTables(List.of(table));
    }

    public long seed() {
        return plan.seed();
    }

    public boolean failed() {
        return checks.stream().anyMatch(check -> check.verdict() == Verdict.FAIL);
    }

    /** The jobs of a class that completed in the whole run, warm-up included. */
    public long completed(int classIndex) {
        return tallies(classIndex).mapToLong(ClassStats::completed).sum();
    }

    /** What a class had left at the end. The waits are those that its jobs had had by then. */
    public ClassStats unfinished(int classIndex) {
        return outcome.measurements().unfinished().get(0).classes().get(classIndex);
    }

    /** The jobs of a class that were dropped in the whole run, warm-up included. */
    public long dropped(int classIndex) {
        return tallies(classIndex).mapToLong(ClassStats::dropped).sum();
    }

    /** Those of a class's dropped jobs that had timed out. */
    public long abandoned(int classIndex) {
        return tallies(classIndex).mapToLong(ClassStats::abandoned).sum();
    }

    /** The largest share of a class's mean wait that is the machine's lateness; 0 in virtual time. */
    public double noiseShare() {
        TimingReport timing = outcome.timing();
        if (timing == null) {
            return 0;
        }
        return sample.classes().stream()
                .mapToDouble(name -> sample.value(Metric.mean(Quantity.WAIT, name)))
                .filter(wait -> wait > 0)
                .map(wait -> Math.min(1, timing.addedWait() / wait))
                .max()
                .orElse(0);
    }

    public boolean noisy() {
        return noiseShare() > NOISY;
    }

    private List<String> texts(Notice.Level level) {
        return notices.stream()
                .filter(notice -> notice.level() == level)
                .map(Notice::text)
                .toList();
    }

    private Stream<ClassStats> tallies(int classIndex) {
        return outcome.measurements().segments().stream()
                .map(segment -> segment.classes().get(classIndex));
    }

    private List<Notice> infiniteMeans() {
        return sample.classes().stream()
                .flatMap(name -> sample.model().infinity(Metric.mean(Quantity.WAIT, name)).stream())
                .limit(1)
                .map(reason -> new Notice(
                        Notice.Code.INFINITE_MEAN,
                        Notice.Level.WARNING,
                        reason + ". The means below are those of this run only, and grow with its length."))
                .toList();
    }

    private List<String> remarks(boolean finite) {
        List<String> found = new ArrayList<>();
        if (outcome.partial()) {
            found.add("The run was interrupted: these results are partial.");
        } else if (!finite
                && plan.precision().isPresent()
                && !plan.preciseEnough(outcome.measurements(), sample.model())) {
            found.add(plan.unreachable(sample.classes(), sample.model())
                    .map(cause -> "No run can reach this precision: " + cause + ".")
                    .orElse("The run reached its limit of jobs before its precision; raise run.jobs."));
        }
        if (plan.controlled()
                && sample.classes().stream()
                        .anyMatch(name -> sample.estimate(Metric.mean(Quantity.WAIT, name))
                                .corrected())) {
            found.add(CORRECTED);
        }
        if (outcome.quantum().isPresent() && !policy.settings().containsKey("quantum")) {
            found.add("No quantum was given, so " + policy.type() + " took turns of "
                    + Durations.format(outcome.quantum().getAsDouble()) + ".");
        }
        if (noisy() && engine == EngineKind.THREADS) {
            found.add("The machine was too noisy for the shortest waits to be trusted: its lateness is up to "
                    + PredictionChecker.percent(noiseShare())
                    + " of a class's mean wait. Use a lower " + Remedy.SPEED + ", or " + Remedy.ENGINE + " virtual.");
        }
        return found;
    }
}
