package dev.ripen.cli.internal.page;

import dev.ripen.scenario.internal.json.Json;
import java.util.List;

/**
 * A chart of measurements beside theory.
 *
 * @param logarithmic whether the vertical axis is
 */
public record Figure(
        String title, String caption, String xLabel, String yLabel, boolean logarithmic, List<Series> series) {
    /** A measurement, the ends of its 95% interval, and what theory says. Any but x may be NaN. */
    public record Point(double x, double measured, double low, double high, double theory) {}

    /** The points of one class or policy, from left to right. */
    public record Series(String name, List<Point> points) {}

    public Json json() {
        return new Json()
                .put("title", title)
                .put("caption", caption)
                .put("x", xLabel)
                .put("y", yLabel)
                .put(
                        "series",
                        series.stream()
                                .map(line -> new Json()
                                        .put("name", line.name)
                                        .put(
                                                "points",
                                                line.points.stream()
                                                        .map(point -> new Json()
                                                                .put("x", point.x)
                                                                .put("measured", point.measured)
                                                                .put("low", point.low)
                                                                .put("high", point.high)
                                                                .put("theory", point.theory))
                                                        .toList()))
                                .toList());
    }
}
