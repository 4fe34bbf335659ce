package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.cli.internal.config.Node;

/** Reads {@code system: link}. */
final class LinkScenarios {
    private LinkScenarios() {}

    static Experiment read(Node root, Context context) {
        throw root.error("this system is not built yet");
    }
}
