package dev.ripen.emulator.internal.client;

/**
 * How the senders of a class's requests behave. Times are seconds.
 *
 * @param timeout how long each attempt waits for its answer
 * @param retries the most attempts after the first
 * @param backoff the delay before the first retry
 * @param multiplier by which each further delay grows
 * @param jitter the share of each delay that may be taken off at random
 * @param budget the retries that the class earns with each request; infinite for no limit
 * @param cancels whether a job leaves the system when its client gives up
 */
public record Client(
        double timeout, int retries, double backoff, double multiplier, double jitter, double budget, boolean cancels) {
    /** Even a client with no limit stops here, so that every run ends. */
    public static final int MOST_RETRIES = 1000;
    /** A delay grows to at most this many times the first. */
    private static final double MOST_GROWTH = 1024;
    /** Whether the system fares just as it would with no such client. */
    public boolean passive() {
        return retries == 0 && !cancels;
    }
    /** The delay after so many attempts, for a uniform draw. */
    double delay(int attempts, double uniform) {
        return backoff * Math.min(MOST_GROWTH, Math.pow(multiplier, attempts - 1.0)) * (1 - jitter * uniform);
    }
}
