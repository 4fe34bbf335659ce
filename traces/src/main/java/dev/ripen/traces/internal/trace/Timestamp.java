package dev.ripen.traces.internal.trace;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A point in time, exact to 18 decimals, so that epoch stamps lose nothing before the first arrival is subtracted. */
public record Timestamp(long seconds, long attos) implements Comparable<Timestamp> {
    private static final long ATTOS = 1_000_000_000_000_000_000L;
    private static final long NANOS = 1_000_000_000L;

    public static Timestamp of(BigDecimal seconds) {
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        return new Timestamp(
                whole.longValueExact(),
                seconds.subtract(whole).movePointRight(18).longValue());
    }

    public static Timestamp ofNanos(long nanos) {
        return new Timestamp(Math.floorDiv(nanos, NANOS), Math.floorMod(nanos, NANOS) * NANOS);
    }

    /** A length of time, to the nanosecond. */
    public static Timestamp ofSeconds(double seconds) {
        double whole = Math.floor(seconds);
        return new Timestamp((long) whole, 0).plus(ofNanos(Math.round((seconds - whole) * NANOS)));
    }

    public Timestamp plus(Timestamp other) {
        long sum = attos + other.attos;
        return new Timestamp(seconds + other.seconds + sum / ATTOS, sum % ATTOS);
    }

    public Timestamp minus(Timestamp other) {
        long difference = attos - other.attos;
        long borrow = difference >> 63;
        return new Timestamp(seconds - other.seconds + borrow, difference + (borrow & ATTOS));
    }

    /** The seconds from an earlier stamp to this one, rounded once. */
    public double since(Timestamp earlier) {
        Timestamp length = minus(earlier);
        return length.attos == 0 ? (double) length.seconds : length.exact().doubleValue();
    }

    /** Whether it lies between 1990 and 2100 if counted from 1970, which no offset within a trace does. */
    public boolean isDate() {
        return seconds >= 631_152_000L && seconds < 4_102_444_800L;
    }

    public boolean positive() {
        return seconds > 0 || (seconds == 0 && attos > 0);
    }

    public double fraction() {
        return (double) attos / ATTOS;
    }

    public BigDecimal exact() {
        return BigDecimal.valueOf(seconds).add(BigDecimal.valueOf(attos, 18)).stripTrailingZeros();
    }

    @Override
    public int compareTo(Timestamp other) {
        return seconds == other.seconds ? Long.compare(attos, other.attos) : Long.compare(seconds, other.seconds);
    }
}
