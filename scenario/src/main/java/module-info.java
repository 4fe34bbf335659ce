/** Runs, predicts and tunes scenarios from Java. */
module dev.ripen.scenario {
    requires transitive dev.ripen.policies;
    requires transitive dev.ripen.analysis;
    requires transitive com.fasterxml.jackson.databind;
    requires commons.math3;
    requires org.yaml.snakeyaml;

    exports dev.ripen.scenario;
    exports dev.ripen.scenario.internal.config to
            dev.ripen.cli;
    exports dev.ripen.scenario.internal.json to
            dev.ripen.cli;
    exports dev.ripen.scenario.internal.parse to
            dev.ripen.cli;
    exports dev.ripen.scenario.internal.run to
            dev.ripen.cli;
    exports dev.ripen.scenario.internal.sweep to
            dev.ripen.cli;

    uses dev.ripen.scenario.internal.sweep.Runner;
}
