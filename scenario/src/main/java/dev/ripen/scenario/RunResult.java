package dev.ripen.scenario;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.DetailJson;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.scenario.internal.run.RecordedComparison;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The figures and verdicts of one run. It is immutable. */
public final class RunResult {
    private final ObservedRun run;
    private final ConfigNode scenario;

    private final @Nullable RecordedComparison recorded;

    RunResult(Experiment experiment, ObservedRun run, ConfigNode scenario) {
        recorded = RecordedComparison.of(experiment, run).orElse(null);
        if (run.result().outcome().partial()) {
            throw new CancellationException("interrupted");
        }
        this.run = run;
        this.scenario = scenario;
    }

    /**
     * A figure, such as {@code wait.p99(gold)}. Times are seconds. A mean that theory shows to be infinite is still that
     * of this run; {@link #estimate} and {@link #warnings} tell.
     *
     * @throws ScenarioException if the metric is wrong, or is one that the run was not asked to collect
     */
    public double value(String metric) {
        return run.result().sample().value(parse(metric));
    }

    /** A figure with its interval. */
    public Estimate estimate(String metric) {
        return Estimate.of(run.result().sample().estimate(parse(metric)));
    }

    /** The checks against theory, followed by those of the scenario's {@code expect}. */
    public List<Check> checks() {
        return run.result().checks().stream().map(Check::of).toList();
    }

    /** Whether no check failed and every expectation passed. An inconclusive expectation has not passed. */
    public boolean passed() {
        return !run.result().failed()
                && run.result().checks().stream()
                        .allMatch(check -> check.prediction().kind() != Prediction.Kind.EXPECTATION
                                || check.verdict() == Verdict.PASS);
    }

    /** Why the figures may mislead. */
    public List<String> warnings() {
        return run.result().warnings();
    }

    /** The document that {@code ripen run --json} writes, without its command line and version. */
    public String toJson() {
        return DetailJson.document(List.of(run), recorded)
                .put("scenario", scenario.plain())
                .toString();
    }

    private Metric parse(String text) {
        BatchMeans sample = run.result().sample();
        Metric metric = ScenarioException.translating(() -> MetricParser.metric(text, sample.classes()));
        if (!sample.measures(metric)) {
            throw new ScenarioException(metric + " is collected only on request; name it in the scenario's expect");
        }
        return metric;
    }
}
