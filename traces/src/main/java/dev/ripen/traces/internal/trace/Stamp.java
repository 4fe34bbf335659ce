package dev.ripen.traces.internal.trace;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A point in time, exact to 18 decimals, so that epoch stamps lose nothing before the first arrival is subtracted. */
public record Stamp(long seconds, long attos) implements Comparable<Stamp> {
    private static final long ATTOS = 1_000_000_000_000_000_000L;

    public static Stamp of(BigDecimal seconds) {
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        return new Stamp(
                whole.longValueExact(),
                seconds.subtract(whole).movePointRight(18).longValue());
    }

    public Stamp minus(Stamp other) {
        long difference = attos - other.attos;
        return new Stamp(seconds - other.seconds - (difference < 0 ? 1 : 0), Math.floorMod(difference, ATTOS));
    }

    public double fraction() {
        return (double) attos / ATTOS;
    }

    public double toSeconds() {
        return (double) seconds + fraction();
    }

    @Override
    public int compareTo(Stamp other) {
        return seconds == other.seconds ? Long.compare(attos, other.attos) : Long.compare(seconds, other.seconds);
    }
}
