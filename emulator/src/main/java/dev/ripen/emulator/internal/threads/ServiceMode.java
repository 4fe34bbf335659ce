package dev.ripen.emulator.internal.threads;

import java.util.Locale;

/** What a worker does while it holds a job. */
public enum ServiceMode {
    /** Burns CPU, so each server needs a core. */
    SPIN(100e-6, 5e-6, 100e-6),
    /** Holds the slot parked, as an upload does, so many servers fit on few cores. */
    SLEEP(500e-6, 100e-6, 1e-3);

    /** In real seconds: the shortest mean job and turn that keep good time, and the delay that counts as a stall. */
    final double shortestJob;

    final double shortestTurn;
    final double stall;

    ServiceMode(double shortestJob, double shortestTurn, double stall) {
        this.shortestJob = shortestJob;
        this.shortestTurn = shortestTurn;
        this.stall = stall;
    }

    /** The value of {@code work} in a scenario. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
