package dev.ripen.emulator.internal.link;

import dev.ripen.emulator.internal.core.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Sends packets at a constant rate for the whole run. Each packet counts as one job. */
final class UdpStream extends Sender {
    private final Network network;
    private final double gap;
    private final Map<Long, Task> inFlight = new HashMap<>();
    private long sent;

    UdpStream(Network network, int type, double gap) {
        super(new Task());
        this.network = network;
        this.gap = gap;
        flow().classIndex = type;
        flow().service = Double.POSITIVE_INFINITY;
    }

    void sendNext() {
        Task job = new Task();
        job.classIndex = flow().classIndex;
        job.service = network.wire().packetTime();
        network.open(job);
        inFlight.put(sent, job);
        network.send(this, sent++);
        network.at(network.now() + gap, this::sendNext);
    }

    @Override
    void delivered(Packet packet) {
        end(packet, Task.Fate.COMPLETED);
    }

    @Override
    void dropped(Packet packet) {
        end(packet, Task.Fate.DROPPED);
    }

    private void end(Packet packet, Task.Fate fate) {
        Task job = Objects.requireNonNull(inFlight.remove(packet.number));
        job.start = packet.start;
        network.close(job, fate);
    }
}
