package dev.ripen.traces.internal.synthetic;

/**
 * A token bucket, counted in service: in any t seconds it passes at most {@code burst + rate t} seconds of work.
 *
 * @param polices whether a job with no tokens is dropped; otherwise it is held back until it has them
 */
public record TokenBucket(double rate, double burst, boolean polices) {
    /** The earliest time at which a job of this size has its tokens, if the bucket will be full at {@code full}. */
    double ready(double full, double size) {
        return full - (burst - size) / rate;
    }

    /** When the bucket will be full, once a job of this size has passed at {@code time}. */
    double fullAfter(double full, double time, double size) {
        return Math.max(full, time) + size / rate;
    }
}
