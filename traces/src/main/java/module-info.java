/** Workloads: distributions, arrival processes, and the readers of traces. */
module dev.ripen.traces {
    requires transitive dev.ripen.policies;
    requires transitive org.apache.commons.rng.api;
    requires HdrHistogram;
    requires com.fasterxml.jackson.core;
    requires com.github.luben.zstd_jni;
    requires commons.math3;
    requires de.siegmar.fastcsv;
    requires org.apache.commons.compress;
    requires org.apache.commons.rng.sampling;
    requires org.tukaani.xz;

    exports dev.ripen.traces.internal to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.distribution to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.format to
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.io to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.peers to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.program to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.synthetic to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.table to
            dev.ripen.scenario;
    exports dev.ripen.traces.internal.trace to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.emulator,
            dev.ripen.scenario;
}
