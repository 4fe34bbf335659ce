/** Theory, statistics, checks and tuning. */
module dev.ripen.analysis {
    requires transitive dev.ripen.emulator;
    requires commons.math3;

    exports dev.ripen.analysis.internal.check to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.experiment to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.metric to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.network to
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.queue to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.replication to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.stats to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.swarm to
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.theory to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.analysis.internal.tune to
            dev.ripen.cli,
            dev.ripen.scenario;
}
