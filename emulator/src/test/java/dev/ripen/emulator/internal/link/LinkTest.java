package dev.ripen.emulator.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinkTest {
    private static final double PACKET = 0.01;

    private static List<Double> finishes(
            String policy, OptionalInt buffer, List<Rig.Given> flows, LinkSimulator.PacketWatcher listener) {
        Map<Long, Double> finishes = new TreeMap<>();
        RunOutput outcome = new LinkSimulator(
                        new LinkConfig(PACKET, 0.001, 0.005, buffer, 20),
                        Rig.config(PolicySpec.of(policy), 1, flows),
                        List.of(),
                        RunListeners.NONE.onDeparture(job -> finishes.put(job.id, job.finish)),
                        listener)
                .run();
        assertThat(outcome.jobs().completed()).isEqualTo(flows.size());
        return List.copyOf(finishes.values());
    }

    @Test
    void aLonePacketTakesTwoRoundTripsAndItsTimeOnTheLink() {
        assertThat(finishes(
                                "fcfs",
                                OptionalInt.empty(),
                                List.of(new Rig.Given(0, PACKET, 0)),
                                (flow, lost, jitter) -> {})
                        .get(0))
                .isCloseTo(4 * 0.005 + 0.001 + PACKET, within(1e-12));
    }

    /** Under FCFS each round of the short flow waits behind a window of the long one; under LAS, for a packet at most. */
    @Test
    void lasLetsAShortFlowPassAndSparesItsPackets() {
        List<Rig.Given> flows = List.of(new Rig.Given(0, 1000 * PACKET, 0), new Rig.Given(3, 7 * PACKET, 1));
        assertThat(finishes("fcfs", OptionalInt.empty(), flows, (flow, lost, jitter) -> {})
                                .get(1)
                        - 3)
                .isGreaterThan(4 * 17 * PACKET);
        int[] losses = new int[2];
        double finish = finishes(
                        "las",
                        OptionalInt.of(5),
                        flows,
                        (flow, lost, jitter) -> losses[flow.classIndex] += lost ? 1 : 0)
                .get(1);
        assertThat(finish - 3).isLessThan(7 * PACKET + 4 * (0.01 + PACKET) + 0.011);
        assertThat(losses[0]).isPositive();
        assertThat(losses[1]).isZero();
    }

    static Stream<String> policies() {
        return PolicyRegistry.builtIn().types().stream().map(PolicyType::name);
    }

    @ParameterizedTest
    @MethodSource("policies")
    void everyPacketGetsThroughATinyBuffer(String policy) {
        List<Rig.Given> flows = IntStream.range(0, 60)
                .mapToObj(i -> new Rig.Given(i * 0.1, (1 + i % 30) * PACKET, i % 3))
                .toList();
        Map<Long, Integer> carried = new HashMap<>();
        finishes(
                policy,
                OptionalInt.of(2),
                flows,
                (flow, lost, jitter) -> carried.merge(flow.id, lost ? 0 : 1, Integer::sum));
        assertThat(carried)
                .hasSize(60)
                .allSatisfy((id, packets) -> assertThat(packets).isGreaterThan((int) (id % 30)));
    }
}
