package dev.ripen.executor.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The checks of arguments that the executor and the limiter share. */
public final class Arguments {
    private Arguments() {}

    public static int positive(String what, int value) {
        if (value < 1) {
            throw new IllegalArgumentException(what + " must be at least 1, not " + value);
        }
        return value;
    }

    public static double timeoutSeconds(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("a timeout must be above 0, not " + timeout);
        }
        return seconds(timeout);
    }

    public static double seconds(Duration duration) {
        return (double) TimeUnit.NANOSECONDS.convert(duration) / 1e9;
    }
}
