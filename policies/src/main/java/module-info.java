/** The policy interface, every built-in policy, and the dispatcher that carries out their decisions. */
module dev.ripen.policies {
    requires static transitive org.jspecify;

    exports dev.ripen.policies;
    exports dev.ripen.policies.internal to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.emulator,
            dev.ripen.executor,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.admission to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.executor,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.aging to
            dev.ripen.analysis;
    exports dev.ripen.policies.internal.bandwidth to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.dispatch to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.emulator,
            dev.ripen.executor,
            dev.ripen.scenario,
            dev.ripen.traces;
    exports dev.ripen.policies.internal.emule to
            dev.ripen.analysis,
            dev.ripen.cli,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.formula to
            dev.ripen.analysis;
    exports dev.ripen.policies.internal.placement to
            dev.ripen.analysis,
            dev.ripen.emulator,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.queue to
            dev.ripen.emulator;
    exports dev.ripen.policies.internal.slurm to
            dev.ripen.analysis,
            dev.ripen.scenario;
    exports dev.ripen.policies.internal.support to
            dev.ripen.analysis,
            dev.ripen.emulator;
    exports dev.ripen.policies.internal.text to
            dev.ripen.executor,
            dev.ripen.scenario,
            dev.ripen.traces;

    uses dev.ripen.policies.PolicyType;
}
