package dev.ripen.scenario.internal.sweep;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.CanonicalYaml;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The keys that a sweep varies, and how often it runs each combination of their values.
 *
 * @param base the scenario without its {@code sweep}
 */
public record Grid(ConfigNode base, List<Axis> axes, int replications) {
    private static final int MAX_RUNS = 100_000;

    /** One key, as {@code --set} takes it, and its values as YAML. */
    public record Axis(String place, String key, List<String> values) {}

    /** One combination, and the scenario that it gives. */
    public record Point(Map<String, String> values, ConfigNode scenario) {}

    /** Reads the scenario's {@code sweep}. Each {@code --vary} adds a key to it, or replaces that key's values. */
    public static Grid read(ConfigNode root, List<String> flags) {
        ConfigNode sweep = root.section("sweep").allow("vary", "replications");
        Map<String, Axis> axes = new LinkedHashMap<>();
        sweep.section("vary")
                .map()
                .forEach((key, values) -> axes.put(
                        key,
                        new Axis(
                                values.place(),
                                key,
                                values.list().stream().map(CanonicalYaml::line).toList())));
        Set<String> flagged = new HashSet<>();
        for (String flag : flags) {
            Axis axis = axis(flag);
            if (!flagged.add(axis.key())) {
                throw new InputException(axis.place() + ": " + axis.key()
                        + " is varied twice; list all its values in one " + Remedy.VARY);
            }
            axes.put(axis.key(), axis);
        }
        if (axes.isEmpty() && !sweep.has("replications")) {
            throw sweep.error("there is nothing to vary; add " + Remedy.VARY + " KEY=V1,V2, such as " + Remedy.VARY
                    + " arrivals.load=0.5,0.9");
        }
        int replications = sweep.find("replications")
                .map(node -> (int) node.whole(1, MAX_RUNS))
                .orElse(1);
        long runs = replications;
        for (Axis axis : axes.values()) {
            if (axis.values().isEmpty() || axis.values().contains("")) {
                throw new InputException(
                        axis.place() + ": a value of " + axis.key() + " is missing; list them as V1,V2");
            }
            runs *= axis.values().size();
            if (runs > MAX_RUNS) {
                throw new InputException(
                        axis.place() + ": a sweep may have " + MAX_RUNS + " runs; vary less, or split it");
            }
        }
        return new Grid(root.with("sweep", null), List.copyOf(axes.values()), replications);
    }

    /** Every combination. The last key changes fastest. */
    public List<Point> points() {
        List<Point> points = List.of(new Point(Map.of(), base));
        for (Axis axis : axes) {
            points = points.stream()
                    .flatMap(point -> axis.values().stream().map(value -> step(point, axis, value)))
                    .toList();
        }
        return points;
    }

    public List<String> keys() {
        return axes.stream().map(Axis::key).toList();
    }

    private static Point step(Point point, Axis axis, String value) {
        Map<String, String> values = new LinkedHashMap<>(point.values());
        values.put(axis.key(), value);
        return new Point(values, Overrides.set(point.scenario(), axis.place(), axis.key(), value));
    }

    /** Splits at the commas that stand outside brackets and quotes. */
    private static Axis axis(String flag) {
        int equals = flag.indexOf('=');
        if (equals <= 0) {
            throw new InputException(Remedy.VARY + " " + flag + ": write it as dotted.key=V1,V2");
        }
        List<String> values = new ArrayList<>();
        int start = equals + 1;
        int depth = 0;
        char quote = 0;
        for (int i = start; i < flag.length(); i++) {
            char c = flag.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == '{' || c == '[') {
                depth++;
            } else if (c == '}' || c == ']') {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(flag.substring(start, i).strip());
                start = i + 1;
            }
        }
        values.add(flag.substring(start).strip());
        return new Axis(Remedy.VARY + " " + flag, flag.substring(0, equals).strip(), values);
    }
}
