package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers or times of one column. Plain decimals take a short cut that gives the same exact values. */
public final class ColumnParser {
    private static final int DIGITS = 18;
    private static final long[] TENS =
            LongStream.iterate(1, ten -> 10 * ten).limit(DIGITS + 1).toArray();
    private static final int EXACT_DIGITS = 15;

    private static final long EARLIEST_EPOCH = 300_000_000L;
    private static final long LATEST_EPOCH = 10_000_000_000L;
    private static final long HALF_A_DAY = 43_200;
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)-|null|\\(null\\)|<null>|nil|<nil>|none|unknown|n/?a|nan|nat|\\\\N|-1(?:[.,]0*+)?");
    private static final Pattern ZERO_DATE = Pattern.compile(
            "(?:000[01]-0[01]-0[01]|1/1/0001|01/01/0001|1601-01-01|1899-12-3[01]|1900-01-01|9999-12-31).*");
    private static final Pattern UNIX_ZERO = Pattern.compile("1970-01-01.\\d\\d:[03]0:00.*|1969-12-31.*");

    /** How nginx parts the times of the servers that it tried for one request. */
    private static final Pattern ATTEMPTS = Pattern.compile(", | : ");

    private final int index;
    private final String name;
    private final BigDecimal unit;
    private final char mark;

    /** The unit is 10^-shift seconds; more than {@link #DIGITS} if it is no such power. */
    private final int shift;

    private final boolean unitInferred;
    private final @Nullable StampSpelling spelling;
    private final boolean epoch;
    private final long origin;
    private String lastText = "";
    private @Nullable Timestamp lastStamp;
    private long lastTimeOfDay = -1;
    private boolean seenDate;
    private boolean seenNumber;
    private long whole;
    private long fraction;
    private int wholeDigits;
    private int decimals;

    ColumnParser(
            int index,
            String name,
            BigDecimal unit,
            char mark,
            boolean unitInferred,
            @Nullable StampSpelling spelling) {
        this.unitInferred = unitInferred;
        this.spelling = spelling;
        epoch = spelling != null && spelling.epoch();
        origin = spelling == null ? 0 : spelling.origin();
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

    public String name() {
        return name;
    }

    /** Whether it holds bare numbers whose unit no flag, name or format states. */
    public boolean unitInferred() {
        return unitInferred;
    }

    /** Whether a bare 1 in it is one second. */
    public boolean countsSeconds() {
        return shift == 0;
    }

    /** Whether a field is empty, or holds what programs write for no value: null, a dash, -1 or a zero date. */
    public boolean missing(Row row) {
        if (row.blank(index)) {
            return true;
        }
        char[] chars = row.chars();
        int from = row.start(index);
        int length = row.end(index) - from;
        if (chars[from] < '0' || chars[from] > '9') {
            String cell = row.raw(index);
            // An arrival that is counted from some moment may come a second before it.
            return isPlaceholder(cell)
                    && !(cell.startsWith("-1") && spelling != null && !spelling.optional() && !epoch);
        }
        if (spelling == null) {
            return false;
        }
        if (length >= 8 && (chars[from + 4] == '-' || chars[from + 1] == '/' || chars[from + 2] == '/')) {
            if (chars[from] == '2') {
                return false;
            }
            String cell = row.raw(index);
            return ZERO_DATE.matcher(cell).matches()
                    || (spelling.optional() && UNIX_ZERO.matcher(cell).matches());
        }
        return epoch && spelling.optional() && chars[from] == '0' && scan(row) && whole == 0;
    }

    static boolean isPlaceholder(String cell) {
        return PLACEHOLDER.matcher(cell).matches();
    }

    /** A point in time: a number, a duration or a date. */
    public Timestamp stamp(Row row) {
        if (!scan(row)) {
            return spelled(row);
        }
        long attos = fraction * TENS[DIGITS - shift - decimals];
        return checked(
                shift == 0
                        ? new Timestamp(whole, attos)
                        : new Timestamp(whole / TENS[shift], whole % TENS[shift] * TENS[DIGITS - shift] + attos),
                row);
    }

    /** A duration in seconds, or a plain number. */
    public double value(Row row) {
        if (scan(row) && wholeDigits + decimals <= EXACT_DIGITS) {
            // Both terms are exact, so the quotient is rounded once.
            return (double) (whole * TENS[decimals] + fraction) / (double) TENS[decimals + shift];
        }
        String cell = row.raw(index);
        if (name.contains("upstream") && ATTEMPTS.matcher(cell).find()) {
            return ATTEMPTS.splitAsStream(cell)
                    .filter(part -> !part.equals("-"))
                    .map(part -> ValueParser.seconds(name, part, unit, '.', false))
                    .reduce(BigDecimal.ZERO, BigDecimal::add)
                    .doubleValue();
        }
        return ValueParser.seconds(name, cell, unit, mark, false).doubleValue();
    }

    /** A value that is not negative. */
    public double amount(Row row) {
        double value = value(row);
        if (value < 0) {
            throw MalformedRowException.value(name, row.raw(index), "which is negative; mend it");
        }
        return value;
    }

    /** An amount, or NaN if it is {@link #missing}. */
    public double optional(Row row) {
        return missing(row) ? Double.NaN : amount(row);
    }

    private Timestamp spelled(Row row) {
        String cell = row.raw(index);
        if (spelling != null) {
            String text = spelling.dateColumn() < 0 ? cell : row.raw(spelling.dateColumn()) + " " + cell;
            Timestamp date =
                    text.equals(lastText) ? lastStamp : spelling.dates().parse(name, text);
            lastText = text;
            lastStamp = date;
            if (date != null) {
                expectOneKind(true, row);
                return date;
            }
            if (spelling.dateColumn() >= 0) {
                throw MalformedRowException.value(name, text, "which is not a date and a time; mend it");
            }
        }
        Timestamp stamp = Timestamp.of(ValueParser.seconds(name, cell, unit, mark, true));
        if (spelling != null
                && !spelling.optional()
                && TimeColumn.TIME_OF_DAY.matcher(cell).matches()) {
            if (lastTimeOfDay < 2 * HALF_A_DAY && lastTimeOfDay - stamp.seconds() > HALF_A_DAY) {
                throw MalformedRowException.value(
                        name, cell, "a time of day that seems to have passed midnight; write the date with it");
            }
            lastTimeOfDay = stamp.seconds();
        }
        return checked(stamp, row);
    }

    /** A time that was written as a number, once it is known to be of a kind with the others. */
    private Timestamp checked(Timestamp stamp, Row row) {
        expectOneKind(false, row);
        if (epoch && (stamp.seconds() < EARLIEST_EPOCH || stamp.seconds() >= LATEST_EPOCH)) {
            String own = TimeUnits.ofEpoch(stamp.exact().doubleValue() / unit.doubleValue())
                    .map(other -> "which counts " + TimeUnits.describe(other) + " since 1970, ")
                    .orElse("");
            throw MalformedRowException.value(
                    name,
                    row.raw(index),
                    own + "but the other rows count " + TimeUnits.describe(unit)
                            + " since 1970; write all its times one way");
        }
        return origin == 0 ? stamp : new Timestamp(stamp.seconds() - origin, stamp.attos());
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
