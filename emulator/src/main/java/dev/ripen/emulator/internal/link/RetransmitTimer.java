package dev.ripen.emulator.internal.link;

/** TCP's time-out, after RFC 6298 but with a floor of 200 ms. Restarting it costs no event unless it gets sooner. */
final class RetransmitTimer {
    private static final double FIRST = 1;
    private static final double LONGEST = 60;

    private final FlowContext network;
    private final Runnable expiry;
    private double smoothed = Double.NaN;
    private double deviation;
    private double timeout = FIRST;
    private double deadline = Double.POSITIVE_INFINITY;
    private double wake = Double.POSITIVE_INFINITY;

    RetransmitTimer(FlowContext network, Runnable expiry) {
        this.network = network;
        this.expiry = expiry;
    }

    /** Takes in a measured round trip, which also ends any backing off. */
    void sample(double roundTrip) {
        boolean first = Double.isNaN(smoothed);
        deviation = first ? roundTrip / 2 : 0.75 * deviation + 0.25 * Math.abs(smoothed - roundTrip);
        smoothed = first ? roundTrip : 0.875 * smoothed + 0.125 * roundTrip;
        timeout = Math.min(LONGEST, Math.max(LinkConfig.SHORTEST_TIMEOUT, smoothed + 4 * deviation));
    }

    void restart() {
        deadline = network.now() + timeout;
        arm();
    }

    void stop() {
        deadline = Double.POSITIVE_INFINITY;
    }

    private void arm() {
        if (deadline < wake) {
            wake = deadline;
            network.at(wake, this::look);
        }
    }

    private void look() {
        if (network.now() < wake) {
            return;
        }
        wake = Double.POSITIVE_INFINITY;
        if (network.now() >= deadline) {
            timeout = Math.min(LONGEST, 2 * timeout);
            deadline = network.now() + timeout;
            expiry.run();
        }
        arm();
    }
}
