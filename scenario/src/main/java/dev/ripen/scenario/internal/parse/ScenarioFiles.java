package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the files that a scenario names, such as a trace: the values of {@code slurm-conf}, and of {@code file} outside the policy. */
public final class ScenarioFiles {
    private static final Set<String> KEYS = Set.of("file", "slurm-conf");

    private ScenarioFiles() {}

    /** The scenario with the name of each such file replaced. Relative names are looked up in {@code folder}. */
    public static ConfigNode rename(ConfigNode node, Path folder, Function<Path, String> name) {
        if (node.items() != null) {
            return new ConfigNode(
                    node.place(),
                    node.path(),
                    null,
                    node.list().stream().map(item -> rename(item, folder, name)).toList(),
                    null);
        }
        if (node.entries() == null || node.path().equals("policy")) {
            return node;
        }
        ConfigNode renamed = node;
        for (Map.Entry<String, ConfigNode> entry : node.map().entrySet()) {
            ConfigNode value = entry.getValue();
            renamed = renamed.with(
                    entry.getKey(),
                    KEYS.contains(entry.getKey()) && value.scalar() != null
                            ? ConfigNode.ofText(value.place(), value.path(), name.apply(rereadable(value, folder)))
                            : rename(value, folder, name));
        }
        return renamed;
    }

    /** Every such file, with {@code -} for standard input. */
    public static List<Path> all(ConfigNode node, Path folder) {
        if (node.items() != null) {
            return node.list().stream()
                    .flatMap(item -> all(item, folder).stream())
                    .toList();
        }
        if (node.entries() == null || node.path().equals("policy")) {
            return List.of();
        }
        return node.map().entrySet().stream()
                .flatMap(entry ->
                        KEYS.contains(entry.getKey()) && entry.getValue().scalar() != null
                                ? Stream.of(named(entry.getValue(), folder))
                                : all(entry.getValue(), folder).stream())
                .toList();
    }

    /** Refuses a scenario that takes a file from standard input. */
    public static void requireRereadable(ConfigNode scenario) {
        rename(scenario, Path.of(""), Path::toString);
    }

    /** The file that a value names; {@code -} is standard input. */
    static Path named(ConfigNode file, Path folder) {
        try {
            return file.text().equals("-") ? Path.of("-") : folder.resolve(file.text());
        } catch (InvalidPathException e) {
            throw file.mustBe("the name of a file");
        }
    }

    private static Path rereadable(ConfigNode file, Path folder) {
        if (file.text().equals("-")) {
            throw file.error(
                    "this input must be read more than once, so it cannot be standard input; save it as a file");
        }
        return named(file, folder);
    }
}
