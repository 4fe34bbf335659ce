package dev.ripen.emulator.internal.link;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.dispatch.JobRecord;
import org.jspecify.annotations.Nullable;

/** One packet, as the link's station sees it: a small job that cannot be preempted. */
final class Packet extends JobRecord {
    /** The number of the packet that opens a connection. Data count from 0. */
    static final long HANDSHAKE = -1;

    final Flow sender;
    final long number;
    /** What the policy sees. */
    final InFlow inFlow = new InFlow();

    private final double before;

    Packet(Flow sender, long number, LinkConfig linkConfig) {
        this.sender = sender;
        this.number = number;
        service = number == HANDSHAKE ? linkConfig.handshakeTime() : linkConfig.packetTime();
        classIndex = sender.flow().classIndex;
        before = (double) Math.max(0, number) * linkConfig.packetTime();
    }

    @Override
    public boolean preemptible() {
        return false;
    }

    /** The packet as a part of its flow: it has the flow's size, and has attained all that the flow sends before it. */
    final class InFlow implements Job {
        Packet packet() {
            return Packet.this;
        }

        @Override
        public long id() {
            return id;
        }

        @Override
        public int classIndex() {
            return classIndex;
        }

        @Override
        public @Nullable String owner() {
            return null;
        }

        @Override
        public double arrival() {
            return arrival;
        }

        @Override
        public double service() {
            return sender.flow().service;
        }

        @Override
        public double attained(double now) {
            return before + Packet.this.attained(now);
        }

        @Override
        public double runningSince() {
            return Packet.this.runningSince();
        }
    }
}
