package dev.ripen.scenario.internal.sweep;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Theory between the points of a sweep, so that a page can draw a formula's own curve and not a line from point to point. */
final class TheoryCurves {
    private static final int STEPS = 40;
    private static final int MOST_CURVES = 12;
    private static final int MOST_PREDICTIONS = 40;

    private TheoryCurves() {}

    /** For each combination of the other keys, the predictions along the longest numeric axis. */
    static List<Json> of(Sweep sweep, ParseContext context) {
        Optional<Grid.Axis> along = sweep.grid().axes().stream()
                .filter(axis -> axis.values().size() > 1
                        && axis.values().stream()
                                .allMatch(value -> Durations.parse(value).isPresent()))
                .max(Comparator.comparingInt(axis -> axis.values().size()));
        if (along.isEmpty()
                || sweep.points().stream()
                        .allMatch(point -> point.summary().theory().isEmpty())) {
            return List.of();
        }
        Grid.Axis axis = along.get();
        Grid others = new Grid(
                sweep.grid().base(),
                sweep.grid().axes().stream()
                        .filter(other -> !other.equals(axis))
                        .toList(),
                1);
        return others.points().stream()
                .limit(MOST_CURVES)
                .map(slice -> new Json()
                        .put("key", axis.key())
                        .put("at", at(slice))
                        .put("samples", samples(slice.scenario(), axis, context)))
                .toList();
    }

    private static Json at(Grid.Point slice) {
        Json json = new Json();
        slice.values().forEach((key, text) -> json.put(key, SweepJson.value(text)));
        return json;
    }

    private static List<Json> samples(ConfigNode scenario, Grid.Axis axis, ParseContext context) {
        DoubleSummaryStatistics range = axis.values().stream()
                .mapToDouble(value -> Durations.parse(value).orElseThrow().doubleValue())
                .summaryStatistics();
        boolean whole = axis.key().matches("(.*\\.)?(servers|buffer|limit|seed|jobs)");
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> range.getMin() + (range.getMax() - range.getMin()) * step / STEPS)
                .map(x -> whole ? Math.rint(x) : new BigDecimal(x, new MathContext(9)).doubleValue())
                .distinct()
                .boxed()
                .flatMap(x -> predict(
                                Overrides.put(
                                        scenario, axis.key(), ConfigNode.of(axis.place(), axis.key(), x), axis.place()),
                                context)
                        .stream()
                        .map(predictions -> new Json().put("x", x).put("predictions", predictions)))
                .toList();
    }

    /** Nothing where the scenario takes no such value. */
    private static Optional<List<Json>> predict(ConfigNode scenario, ParseContext context) {
        try (Experiment experiment = ScenarioParser.read(scenario, context)) {
            return Optional.of(experiment.predict().stream()
                    .filter(p -> p.metric().details().findAny().isEmpty())
                    .limit(MOST_PREDICTIONS)
                    .map(p -> new Json()
                            .put("kind", p.kind().key())
                            .put("metric", p.metric().toString())
                            .put("predicted", p.value())
                            .put("applies", p.unmetAssumption() == null))
                    .toList());
        } catch (InputException noSuchValue) {
            return Optional.empty();
        }
    }
}
