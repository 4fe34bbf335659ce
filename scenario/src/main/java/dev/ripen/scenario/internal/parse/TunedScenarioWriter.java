package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.config.YamlWriter;
import dev.ripen.traces.internal.io.Remedy;
import java.nio.file.Path;
import java.util.Objects;

/** The scenario that a tuning leaves. */
public final class TunedScenarioWriter {
    private static final String PLACE = Remedy.OUT.toString();

    private TunedScenarioWriter() {}

    /**
     * The scenario with the tuned coefficients, and with the targets in place of its expectations, as the text of {@code file}.
     *
     * @param folder where the files that it names were looked for
     *
     */
    public static String text(ConfigNode scenario, Path folder, TuningReport tuning, Path file) {
        ConfigNode root = scenario.with("expect", null).with("sweep", null);
        for (String coefficient : tuning.keys()) {
            // A formula's coefficient, such as let.w, is an entry of a setting.
            String key = coefficient.split("\\.", 2)[0];
            String path = "policy." + key;
            root = Overrides.put(
                    root,
                    path,
                    ConfigNode.of(
                            PLACE,
                            path,
                            Objects.requireNonNull(tuning.policy().settings().get(key))),
                    PLACE);
        }
        if (!tuning.request().targets().isEmpty()) {
            root = root.with(
                    "expect",
                    ConfigNode.of(
                            PLACE,
                            "expect",
                            tuning.request().asked().stream().map(Target::text).toList()));
        }
        Path home = file.toAbsolutePath().normalize().resolveSibling("");
        return "# Written by ripen tune.\n"
                + YamlWriter.document(ScenarioFiles.rename(root, folder, named -> {
                    Path absolute = named.toAbsolutePath().normalize();
                    return (absolute.startsWith(home) ? home.relativize(absolute) : absolute).toString();
                }));
    }
}
