/** The threaded and virtual engines, their recorders and the audit. Whoever reads it reads the executor too. */
module dev.ripen.emulator {
    requires transitive dev.ripen.executor;
    requires transitive dev.ripen.traces;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.rng.sampling;
    requires org.jctools.core;

    exports dev.ripen.emulator.internal.audit to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.client to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.cluster to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.link to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.record to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.run to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.stress to
            dev.ripen.cli;
    exports dev.ripen.emulator.internal.swarm to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.tandem to
            dev.ripen.analysis;
    exports dev.ripen.emulator.internal.threads to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.emulator.internal.virtual to
            dev.ripen.analysis,
            dev.ripen.scenario;
}
