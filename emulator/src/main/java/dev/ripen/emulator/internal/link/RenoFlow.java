package dev.ripen.emulator.internal.link;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.HashSet;
import java.util.Set;

/**
 * A download over TCP Reno (RFC 5681), counted in whole packets, each of which is acknowledged at once. The client's
 * SYN and its request take the free way back; the server's answer to the SYN, and the data, cross the bottleneck. The
 * flow is one job, from the SYN until the client holds every packet.
 */
final class RenoFlow extends Flow {
    private static final int DUPLICATES = 3;

    private final FlowContext network;
    private final long packets;
    private final RetransmitTimer timer;

    private boolean established;
    private long acknowledged;
    private long next;
    private double window = 1;
    private double threshold;
    private int duplicates;

    /** At the client: how many packets have come in order, and which have come early. */
    private long received;

    private final Set<Long> early = new HashSet<>();

    RenoFlow(FlowContext network, JobRecord flow, long packets) {
        super(flow);
        this.network = network;
        this.packets = packets;
        timer = new RetransmitTimer(network, this::timeOut);
        threshold = network.linkConfig().window();
    }

    void connect() {
        network.open(flow());
        network.at(network.now() + network.linkConfig().delay(), () -> {
            network.send(this, Packet.HANDSHAKE);
            timer.restart();
        });
    }

    @Override
    void delivered(Packet packet) {
        if (received == packets) {
            return;
        }
        if (packet.number >= received) {
            flow().start = Double.isNaN(flow().start) ? packet.start : flow().start;
            early.add(packet.number);
        }
        while (early.remove(received)) {
            received++;
        }
        if (received == packets) {
            network.close(flow(), JobRecord.Status.COMPLETED);
        }
        // The answer echoes the packet's time stamp, so even a second copy gives a true round trip.
        long upTo = received;
        network.at(network.now() + network.linkConfig().delay(), () -> answered(upTo, packet));
    }

    private void answered(long upTo, Packet cause) {
        if (!established || upTo > acknowledged) {
            timer.sample(network.now() - cause.arrival);
            if (established) {
                grow();
            }
            established = true;
            acknowledged = upTo;
            next = Math.max(next, upTo);
            duplicates = 0;
            if (upTo == packets) {
                timer.stop();
            } else {
                timer.restart();
            }
        } else if (cause.number != Packet.HANDSHAKE && next > acknowledged) {
            duplicate();
        }
        fillWindow();
    }

    private void grow() {
        if (duplicates >= DUPLICATES) {
            window = threshold;
        } else {
            window = Math.min(network.linkConfig().window(), window + (window < threshold ? 1 : 1 / window));
        }
    }

    /** Fast retransmit at the third, and then fast recovery. */
    private void duplicate() {
        if (++duplicates == DUPLICATES) {
            halveThreshold();
            window = threshold + DUPLICATES;
            network.send(this, acknowledged);
            timer.restart();
        } else if (duplicates > DUPLICATES) {
            window++;
        }
    }

    private void timeOut() {
        if (!established) {
            network.send(this, Packet.HANDSHAKE);
            return;
        }
        halveThreshold();
        window = 1;
        duplicates = 0;
        next = acknowledged;
        fillWindow();
    }

    private void halveThreshold() {
        threshold = Math.max(2, (double) (next - acknowledged) / 2);
    }

    private void fillWindow() {
        while (next < packets
                && next - acknowledged
                        < (long) Math.min(window, network.linkConfig().window())) {
            network.send(this, next++);
        }
    }
}
