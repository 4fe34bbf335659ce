package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.stream.LongStream;

/** Reads the numbers or times of one column. Plain decimals take a short cut that gives the same exact values. */
public final class ColumnParser {
    private static final int DIGITS = 18;
    private static final long[] TENS =
            LongStream.iterate(1, ten -> 10 * ten).limit(DIGITS + 1).toArray();
    private static final int EXACT_DIGITS = 15;

    private final int index;
    private final String name;
    private final BigDecimal unit;
    private final char mark;

    /** The unit is 10^-shift seconds; more than {@link #DIGITS} if it is no such power. */
    private final int shift;

    private boolean seenDate;
    private boolean seenNumber;
    private long whole;
    private long fraction;
    private int wholeDigits;
    private int decimals;

    ColumnParser(int index, String name, BigDecimal unit, char mark) {
        this.index = index;
        this.name = name;
        this.unit = unit;
        this.mark = mark;
        BigDecimal shortest = unit.stripTrailingZeros();
        shift = shortest.scale() >= 0 && shortest.unscaledValue().equals(BigInteger.ONE)
                ? shortest.scale()
                : DIGITS + 1;
    }

    /** Its position from 0; -1 if the file lacks it. */
    public int index() {
        return index;
    }

    public boolean present() {
        return index >= 0;
    }

    public boolean blank(Row row) {
        return row.blank(index);
    }

    /** A point in time: a number, a duration or a date. */
    public Timestamp stamp(Row row) {
        if (!scan(row)) {
            String cell = row.raw(index);
            Timestamp stamp = Timestamp.of(ValueParser.seconds(name, cell, unit, mark, true));
            expectOneKind(ValueParser.isDate(cell), row);
            return stamp;
        }
        expectOneKind(false, row);
        long attos = fraction * TENS[DIGITS - shift - decimals];
        return shift == 0
                ? new Timestamp(whole, attos)
                : new Timestamp(whole / TENS[shift], whole % TENS[shift] * TENS[DIGITS - shift] + attos);
    }

    /** A duration in seconds, or a plain number. */
    public double value(Row row) {
        if (scan(row) && wholeDigits + decimals <= EXACT_DIGITS) {
            // Both terms are exact, so the quotient is rounded once.
            return (double) (whole * TENS[decimals] + fraction) / (double) TENS[decimals + shift];
        }
        return ValueParser.seconds(name, row.raw(index), unit, mark, false).doubleValue();
    }

    /** A value that is not negative. */
    public double amount(Row row) {
        double value = value(row);
        if (value < 0) {
            throw MalformedRowException.value(name, row.raw(index), "which is negative; mend it");
        }
        return value;
    }

    /** An amount, or NaN if the field is empty. */
    public double optional(Row row) {
        return blank(row) ? Double.NaN : amount(row);
    }

    private void expectOneKind(boolean date, Row row) {
        if (date ? seenNumber : seenDate) {
            throw MalformedRowException.value(
                    name, row.raw(index), "but the column mixes dates and numbers; write all its times one way");
        }
        seenDate = date;
        seenNumber = !date;
    }

    private boolean scan(Row row) {
        if (row.blank(index)) {
            return false;
        }
        char[] chars = row.chars();
        int from = row.start(index);
        int end = row.end(index);
        int at = from;
        long value = 0;
        for (; at < end && chars[at] >= '0' && chars[at] <= '9'; at++) {
            value = 10 * value + (chars[at] - '0');
        }
        whole = value;
        wholeDigits = at - from;
        value = 0;
        if (at < end && chars[at] == (mark == ',' ? ',' : '.')) {
            at++;
        }
        from = at;
        for (; at < end && chars[at] >= '0' && chars[at] <= '9'; at++) {
            value = 10 * value + (chars[at] - '0');
        }
        fraction = value;
        decimals = at - from;
        return at == end && wholeDigits > 0 && wholeDigits <= DIGITS && decimals + shift <= DIGITS;
    }
}
