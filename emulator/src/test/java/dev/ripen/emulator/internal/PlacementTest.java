package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every policy under every placement, on both engines and under audit. */
class PlacementTest {
    static Stream<Arguments> pairs() {
        return PolicyRegistry.builtIn().types().stream()
                .flatMap(type -> Stream.of(Topology.Rule.LINUX, Topology.Rule.TWO_CHOICES, Topology.Rule.SHARED)
                        .map(rule -> Arguments.of(type.name(), rule)));
    }

    /** One class is pinned and one is real-time. The shared queue has a limit on CPU time instead. */
    private static RunConfig config(String name, Topology.Rule rule, List<Rig.Given> jobs) {
        PolicyFactory policy = PolicyRegistry.builtIn().resolve(PolicySpec.of(name));
        List<TaskAttributes> attributes = List.of(
                TaskAttributes.USUAL,
                TaskAttributes.USUAL.on(BitSet.valueOf(new long[] {3})),
                TaskAttributes.of(TaskAttributes.SchedulingClass.RR, 5));
        Topology topology = rule == Topology.Rule.SHARED
                ? Topology.SHARED.withLimit(new CpuLimit(2.5, 0.1, 0))
                : new Topology(rule, rule.ofCpus() ? 0 : 2, attributes, List.of(), null, Double.NaN);
        return Rig.config(
                        policy.type().keys().containsKey("quantum") ? policy.with("quantum", 0.01) : policy,
                        4,
                        Integer.MAX_VALUE,
                        jobs)
                .withLayout(topology.layout(1, (group, pool) -> {}));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    @Tag("slow")
    void threadsKeepTheScheduleOfVirtualTimeAndTheAuditFindsNothing(String policy, Topology.Rule rule) {
        Random random = new Random(1);
        List<Rig.Given> jobs = Rig.randomJobs(2, 40, 4).stream()
                .map(job -> new Rig.Given(
                        job.arrival() / 200,
                        0.001 + job.service() / 200 * random.nextDouble() * 2,
                        job.classIndex(),
                        job.owner()))
                .toList();
        RunConfig config = config(policy, rule, jobs);
        List<double[]> finishes = new ArrayList<>();
        for (Engine engine : List.of(new VirtualEngine(), SteppedClock.engine(true, 1000))) {
            double[] planned = new double[jobs.size()];
            Audit audit = new Audit(() -> config.makePolicy().policy(), 4, Integer.MAX_VALUE);
            RunOutput output =
                    engine.run(config, RunListeners.NONE.listening(audit).listening((event, job, server, now) -> {
                        assertThat(rule.ofCpus() && job.classIndex == 1 && server > 1)
                                .as("a pinned job on CPU %d", server)
                                .isFalse();
                        planned[(int) job.id] = job.origin + now;
                    }));
            audit.close(0);
            assertThat(audit.findings().violations()).as(engine.name()).isEmpty();
            assertThat(audit.picks()).isGreaterThanOrEqualTo(jobs.size());
            assertThat(output.jobs().completed()).isEqualTo(jobs.size());
            finishes.add(planned);
        }
        assertThat(finishes.get(1)).containsExactly(finishes.get(0), within(1e-6));
    }
}
