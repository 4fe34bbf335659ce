package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.traces.internal.io.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The queue that {@code tune} or {@code capacity} works on: a scenario, a trace, or a scenario with a trace for its jobs. */
final class QueueOptions {
    @Parameters(
            paramLabel = "SCENARIO",
            arity = "0..1",
            description = "Read the scenario from this YAML or JSON file. With --trace it may be left out.")
    private @Nullable Path file;

    @Option(names = "--trace", paramLabel = "FILE", description = "Take the jobs and their classes from this trace.")
    private @Nullable Path trace;

    @Option(
            names = "--servers",
            paramLabel = "N",
            description = "Use this many servers, to which a load then refers. The default is the scenario's, or 1.")
    private @Nullable String servers;

    @Option(names = "--load", paramLabel = "L", description = "Rescale the arrivals to this load per server.")
    private @Nullable String load;

    @Option(
            names = "--trust-arrivals",
            description = "Go on although the trace's arrivals look like the starts of jobs in a full pool.")
    private boolean trustArrivals;

    @Mixin
    private TraceOptions traces = new TraceOptions();

    /** The scenario's file, which may have followed {@code --target} and so been taken for one more target. */
    @Nullable
    Path file(TargetOptions targets) {
        file = file == null ? targets.strayScenario().orElse(null) : file;
        return file;
    }

    /** The scenario with these flags applied. With no scenario, the policy is the {@code usual} one. */
    ConfigNode read(String command, String usualPolicy, boolean ownTargets) {
        if (file == null && trace == null) {
            throw new InputException(command + " needs a scenario, or --trace FILE");
        }
        ConfigNode root = file == null ? ConfigReader.read("policy: " + usualPolicy, command) : ConfigReader.read(file);
        if (trace != null) {
            root = root.with("classes", null)
                    .with("arrivals", traces.arrivals(trace.toString().equals("-") ? trace : trace.toAbsolutePath()));
            root = root.has("run")
                    ? root.with("run", root.get("run").with("jobs", null).with("precision", null))
                    : root;
            root = ownTargets ? root.with("expect", null) : root;
        }
        if (trustArrivals) {
            root = Overrides.set(root, "--trust-arrivals", "arrivals.trust-arrivals", "true");
        }
        if (load != null) {
            root = Overrides.set(
                    Overrides.set(root, "--load", "arrivals.rate", "null"), "--load", "arrivals.load", load);
        }
        return servers == null ? root : Overrides.set(root, "--servers", "servers", servers);
    }
}
