package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.traces.internal.io.InputException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user wants of a tuning.
 *
 * @param minimize a metric to make as small as the targets allow
 * @param keys the coefficients that may change; empty to leave the choice to the tuner
 * @param tolerance how far, relatively, a figure may be from a target with {@code =}
 * @param heldOut the share of a trace's jobs, from its end, that the search does not see
 * @param effort multiplies the lengths of generated runs
 * @param lastCheck the engine that tries the answer once more; the virtual one for no such check
 */
public record TuningRequest(
        List<Target> asked,
        @Nullable Metric minimize,
        List<String> keys,
        double tolerance,
        double heldOut,
        double effort,
        EngineKind lastCheck) {
    public TuningRequest {
        asked.forEach(target -> requireTunable(target.metric()));
        if (minimize != null) {
            requireTunable(minimize);
        }
    }

    /** The targets in the form in which they are searched for and judged. */
    public List<Target> targets() {
        return asked.stream().map(Target::equivalent).toList();
    }

    /** This request with more targets after its own. */
    TuningRequest with(List<Target> more) {
        return new TuningRequest(
                Stream.concat(asked.stream(), more.stream()).toList(),
                minimize,
                keys,
                tolerance,
                heldOut,
                effort,
                lastCheck);
    }

    /** This request for other coefficients. */
    public TuningRequest withKeys(List<String> others) {
        return new TuningRequest(asked, minimize, others, tolerance, heldOut, effort, lastCheck);
    }

    private static void requireTunable(Metric metric) {
        metric.details().findFirst().ifPresent(detail -> {
            throw new InputException(
                    detail + " cannot be a target; use the wait, response, slowdown or loss of a whole class");
        });
    }

    /** The metric of each target, followed by the one to minimise if there is one. */
    List<Metric> metrics() {
        return Stream.concat(targets().stream().map(Target::metric), Stream.ofNullable(minimize))
                .toList();
    }

    /** Whether a target speaks of this class. */
    boolean names(String className) {
        return asked.stream()
                .flatMap(target -> target.metric().terms())
                .anyMatch(term -> term instanceof Metric.Basic of
                        ? of.className().equals(className)
                        : (term instanceof Metric.OfTasks tasks
                                        && tasks.className().equals(className))
                                || (term instanceof Metric.Loss loss
                                        && loss.className().equals(className))
                                || (term instanceof Metric.Answered share
                                        && share.className().equals(className)));
    }

    boolean hasBounds() {
        return asked.stream().anyMatch(target -> target.relation() != Relation.EQUAL);
    }

    /** The values that meet a target. */
    BatchEstimate.Interval band(Target target) {
        return BatchEstimate.Interval.meeting(target.relation(), target.value(), tolerance);
    }

    boolean meets(Target target, double value) {
        BatchEstimate.Interval band = band(target);
        return value >= band.low() && value <= band.high();
    }

    /** Whether figures in the order of {@link #metrics} meet every target. */
    boolean metBy(double[] figures) {
        List<Target> targets = targets();
        return IntStream.range(0, targets.size()).allMatch(i -> meets(targets.get(i), figures[i]));
    }
}
