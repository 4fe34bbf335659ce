package dev.ripen.emulator.internal.link;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** The two ends of one flow. */
abstract class Flow {
    private final JobRecord flow;
    private double lastDelay = Double.NaN;

    Flow(JobRecord flow) {
        this.flow = flow;
    }

    /** The flow's class, and its size as the time that its packets need on the link. */
    final JobRecord flow() {
        return flow;
    }

    /** How far a packet's delay is from that of the one delivered before it; NaN for the first. */
    final double jitter(double delay) {
        double change = Math.abs(delay - lastDelay);
        lastDelay = delay;
        return change;
    }

    /** A packet has reached the far end. */
    abstract void delivered(Packet packet);

    /** The bottleneck has dropped a packet. This is for the books only: the flow is not told. */
    void dropped(Packet packet) {}
}
