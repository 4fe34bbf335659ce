package dev.ripen.scenario;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.scenario.internal.json.ResultJson;
import java.util.List;
import java.util.OptionalDouble;

/** What theory says of a scenario. It is immutable. */
public final class Predictions {
    private final Experiment experiment;
    private final List<Prediction> predictions;

    Predictions(Experiment experiment) {
        this.experiment = experiment;
        predictions = experiment.predictWithTails();
    }

    /**
     * The figure that theory gives: the exact one, which may be infinite, or else a limit or an approximation that
     * applies. Times are seconds.
     *
     * @throws ScenarioException if the metric is wrong, or no formula that applies gives it
     */
    public double value(String metric) {
        return find(metric)
                .orElseThrow(() -> new ScenarioException(
                        "theory has no formula for " + metric + " that applies here; measure it with simulate()"));
    }

    /** The same figure, or nothing if no formula that applies gives it. */
    public OptionalDouble find(String metric) {
        Metric wanted = ScenarioException.translating(() -> MetricParser.metric(metric, experiment.classes()));
        if (!wanted.compound() && experiment.samplingModel().infinity(wanted).isPresent()) {
            return OptionalDouble.of(Double.POSITIVE_INFINITY);
        }
        double exact = experiment instanceof QueueExperiment queue
                ? queue.exactValues().of(wanted)
                : Double.NaN;
        return !Double.isNaN(exact)
                ? OptionalDouble.of(exact)
                : predictions.stream()
                        .filter(p -> p.metric().equals(wanted)
                                && p.relation() == Relation.EQUAL
                                && p.unmetAssumption() == null)
                        .mapToDouble(Prediction::value)
                        .findFirst();
    }

    /** The document that {@code ripen predict --json} writes. */
    public String toJson() {
        return ResultJson.predictions(predictions, experiment.predictTables()).toString();
    }
}
