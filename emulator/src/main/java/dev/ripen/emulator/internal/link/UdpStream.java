package dev.ripen.emulator.internal.link;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Sends packets at a constant rate for the whole run. Each packet counts as one job. */
final class UdpStream extends Flow {
    private final FlowContext network;
    private final double gap;
    private final Map<Long, JobRecord> inFlight = new HashMap<>();
    private long sent;

    UdpStream(FlowContext network, int classIndex, double gap) {
        super(new JobRecord());
        this.network = network;
        this.gap = gap;
        flow().classIndex = classIndex;
        flow().service = Double.POSITIVE_INFINITY;
    }

    void sendNext() {
        JobRecord job = new JobRecord();
        job.classIndex = flow().classIndex;
        job.service = network.linkConfig().packetTime();
        network.open(job);
        inFlight.put(sent, job);
        network.send(this, sent++);
        network.at(network.now() + gap, this::sendNext);
    }

    @Override
    void delivered(Packet packet) {
        end(packet, JobRecord.Status.COMPLETED);
    }

    @Override
    void dropped(Packet packet) {
        end(packet, JobRecord.Status.DROPPED);
    }

    private void end(Packet packet, JobRecord.Status status) {
        JobRecord job = Objects.requireNonNull(inFlight.remove(packet.number));
        job.start = packet.start;
        network.close(job, status);
    }
}
