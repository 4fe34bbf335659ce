package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.scenario.internal.run.TuningGoals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The targets of {@code tune} and {@code capacity}, and how hard they work at them. */
final class TargetOptions {
    @Option(
            names = "--target",
            paramLabel = "T",
            arity = "1..*",
            description =
                    "Meet these targets, such as 'wait.p99(gold) <= 200ms'. The default is the scenario's expect.")
    private List<String> targets = new ArrayList<>();

    @Option(
            names = "--coefficients",
            paramLabel = "KEY",
            split = ",",
            description =
                    "Tune only these keys of the policy. By default the main one is tried first, and then all."
                            + " With tune, max-running, limit and timeout search those of every class, and limit.bulk that of one.")
    private List<String> keys = new ArrayList<>();

    @Option(
            names = "--hold-out",
            paramLabel = "SHARE",
            description = "Keep this share of a trace, at its end, for checking the answer. The default is 30%%.")
    private String heldOut = "30%";

    @Option(
            names = "--effort",
            paramLabel = "X",
            description = "Make synthetic runs X times as long. The default is 1.")
    private String effort = "1";

    /** Takes back a scenario that followed {@code --target}, and so was taken for one more target. */
    Optional<Path> strayScenario() {
        return targets.size() > 1 && !targets.get(targets.size() - 1).contains("(")
                ? Optional.of(Path.of(targets.remove(targets.size() - 1)))
                : Optional.empty();
    }

    boolean given() {
        return !targets.isEmpty();
    }

    TuningGoals goals(@Nullable String minimize, EngineKind lastCheck) {
        return new TuningGoals(
                targets,
                minimize,
                keys,
                Flags.value("--hold-out", heldOut).fraction(),
                Flags.value("--effort", effort).number(value -> value >= 0.01 && value <= 1e4, "from 0.01 to 10000"),
                lastCheck);
    }
}
