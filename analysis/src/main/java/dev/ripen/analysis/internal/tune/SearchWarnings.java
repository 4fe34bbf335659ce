package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the targets of a search do not show: lost jobs, work that piles up, and maxima that have no limit. */
public final class SearchWarnings {
    /** A loss must rise by this share of the jobs, and visibly beyond its error, to be worth a warning. */
    private static final double VISIBLE_LOSS = 1e-3;

    private SearchWarnings() {}

    /** For a target on a maximum, which generated jobs exceed sooner or later. */
    public static Optional<String> ofMaxima(QueueExperiment queue, TuningRequest request) {
        SamplingModel model = queue.samplingModel();
        return request.targets().stream()
                .filter(target -> !queue.finite()
                        && TargetChecker.isMaximum(target)
                        && model.ceiling(target.metric()) > target.value())
                .findFirst()
                .map(target -> "A maximum grows with the length of a run, so " + target.text()
                        + " may not hold in a longer one. Prefer a percentile, or set a timeout.");
    }

    static List<String> ofTuning(QueueExperiment queue, TuningRequest request, Summary before, Summary after) {
        List<String> warnings = new ArrayList<>();
        double load = queue.spec().loadWithCosts();
        if (queue.finite()
                && load > 1
                && Double.isFinite(load)
                && !queue.spec().admissionConfig().drops()) {
            warnings.add(
                    "The system cannot keep up: its load is " + Durations.digits(load)
                            + ", so work piles up, and a target holds only because the trace ends or because its class passes the others. Add servers.");
        }
        for (String name : after.classes()) {
            BatchEstimate old = before.figure(new Metric.Loss(name));
            BatchEstimate tuned = after.figure(new Metric.Loss(name));
            double noise =
                    queue.finite() || Double.isNaN(old.error() + tuned.error()) ? 0 : old.error() + tuned.error();
            if (tuned.value() - old.value() > VISIBLE_LOSS + noise + old.value() / 50) {
                warnings.add("The tuned policy raises the loss of " + name + " from "
                        + PredictionChecker.percent(old.value()) + " to " + PredictionChecker.percent(tuned.value())
                        + ". Waits count only the jobs that were served; add a target such as 'loss(" + name
                        + ") <= 1%'.");
            }
        }
        ofMaxima(queue, request).ifPresent(warnings::add);
        return warnings;
    }
}
