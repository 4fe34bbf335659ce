package dev.ripen.emulator.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.synthetic.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** One flow on a scripted network with a round trip of 0.1 s and no queue, against traces worked out by hand. */
class RenoFlowTest {
    private static final class Script implements FlowContext {
        private final EventQueue<Runnable> events = new EventQueue<>();
        private final List<Long> toLose;
        /** The numbers sent, by tenths of a second. */
        private final Map<Long, List<Long>> sent = new TreeMap<>();

        private double now;
        private double finish = Double.NaN;

        Script(long packets, Long... lost) {
            toLose = new ArrayList<>(List.of(lost));
            new RenoFlow(this, new JobRecord(), packets).connect();
            while (events.nextTime() < Double.POSITIVE_INFINITY) {
                now = events.nextTime();
                events.remove().run();
            }
        }

        @Override
        public LinkConfig linkConfig() {
            return new LinkConfig(0, 0, 0.05, OptionalInt.empty(), 8);
        }

        @Override
        public double now() {
            return now;
        }

        @Override
        public void at(double time, Runnable action) {
            events.add(time, action);
        }

        @Override
        public void send(Flow sender, long number) {
            sent.computeIfAbsent((long) (10 * now), round -> new ArrayList<>()).add(number);
            Packet packet = new Packet(sender, number, linkConfig());
            packet.arrive(0, now);
            if (!toLose.remove(Long.valueOf(number))) {
                at(now + 0.05, () -> sender.delivered(packet));
            }
        }

        @Override
        public void open(JobRecord job) {}

        @Override
        public void close(JobRecord job, JobRecord.Status status) {
            finish = now;
        }
    }

    @Test
    void slowStartDoublesUpToTheWindow() {
        Script flow = new Script(31);
        assertThat(flow.sent.values()).extracting(List::size).containsExactly(1, 1, 2, 4, 8, 8, 8);
        assertThat(flow.finish).isCloseTo(0.7, within(1e-9));
        assertThat(new Script(1).finish).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void threeDuplicatesResendAtOnceAndHalveTheWindow() {
        Script flow = new Script(40, 7L);
        assertThat(flow.sent.get(5L)).containsExactly(7L);
        assertThat(flow.sent.get(6L)).containsExactly(15L, 16L, 17L, 18L);
    }

    @Test
    void aLostLastPacketWaitsForTimeOutsThatDouble() {
        // The timer was last set at 0.35 s, to the smoothed 0.1 s and four deviations of 0.05 x 0.75^2.
        double timeout = 0.1 + 4 * 0.05 * 0.75 * 0.75;
        assertThat(new Script(3, 2L).finish).isCloseTo(0.35 + timeout + 0.05, within(1e-9));
        assertThat(new Script(3, 2L, 2L).finish).isCloseTo(0.35 + 3 * timeout + 0.05, within(1e-9));
    }

    @Test
    void aLostHandshakeCostsASecond() {
        assertThat(new Script(1, Packet.HANDSHAKE).finish).isCloseTo(1.2, within(1e-9));
    }
}
