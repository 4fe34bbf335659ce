package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Scenarios for benchmarks, read as a user's would be. */
final class ReferenceScenario {
    /** A closed queue of 1000 jobs in four classes, with a mean service of 1 s. */
    static final String CLOSED = """
            buffer: 999
            arrivals: closed
            classes:
              c1: &class {service: {type: exponential, mean: 1}}
              c2: *class
              c3: *class
              c4: *class
            policy: {type: proportional, b: {c1: 1, c2: 2, c3: 4, c4: 10}}
            """;

    private ReferenceScenario() {}

    /** The closed reference queue, changed as by {@code --set}. */
    static Experiment closed(String... changes) {
        return read(CLOSED, changes);
    }

    /** The same classes and policy with Poisson arrivals at load 0.9, changed as by {@code --set}. */
    static Experiment open(String... changes) {
        return closed(
                Stream.concat(Stream.of("buffer=null", "arrivals={type: poisson, load: 0.9}"), Arrays.stream(changes))
                        .toArray(String[]::new));
    }

    /** Any scenario, changed as by {@code --set}. */
    static Experiment read(String yaml, String... changes) {
        ConfigNode root = ConfigReader.read(yaml, "benchmark");
        for (String change : changes) {
            root = Overrides.apply(root, "--set", change);
        }
        return ScenarioParser.read(root, new ParseContext(PolicyRegistry.builtIn(), Path.of("")));
    }

    static double median(double... values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
