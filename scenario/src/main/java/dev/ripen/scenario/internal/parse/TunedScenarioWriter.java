package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The scenario that a tuning leaves. */
public final class TunedScenarioWriter {
    private static final String PLACE = "--out";

    private TunedScenarioWriter() {}

    /**
     * The scenario with the tuned coefficients, as the text of {@code file}.
     *
     * @param folder where the files that it names were looked for
     * @param expectations these replace its own, which were about the old coefficients
     */
    public static String text(ConfigNode scenario, Path folder, TuningReport tuning, List<Target> expectations, Path file) {
        ConfigNode root = scenario.with("expect", null).with("sweep", null);
        for (String key : tuning.keys()) {
            root = Overrides.set(
                    root,
                    PLACE,
                    "policy." + key,
                    yaml(Objects.requireNonNull(tuning.policy().settings().get(key))));
        }
        if (!expectations.isEmpty()) {
            root = Overrides.set(
                    root,
                    PLACE,
                    "expect",
                    expectations.stream()
                            .map(target -> CanonicalYaml.scalar(target.text()))
                            .toList()
                            .toString());
        }
        Path home = file.toAbsolutePath().normalize().resolveSibling("");
        return "# Written by ripen tune.\n"
                + CanonicalYaml.document(ScenarioFiles.rename(root, folder, named -> {
                    Path absolute = named.toAbsolutePath().normalize();
                    return (absolute.startsWith(home) ? home.relativize(absolute) : absolute).toString();
                }));
    }

    private static String yaml(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> CanonicalYaml.scalar(String.valueOf(entry.getKey())) + ": " + yaml(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
        return Math.abs(number.scale()) > 12 ? number.toString() : number.toPlainString();
    }
}
