package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers, durations and dates as people and spreadsheets write them. What could mean two things is refused. */
final class ValueParser {
    /** The decimal mark of a file that does not show its own. */
    static final char UNKNOWN = '?';

    private static final int MAX_LENGTH = 100;
    private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern COMMA = Pattern.compile(
            "[-+]?(?:\\d*|\\d{1,3}(?:[. ']\\d{3})+),\\d+(?:[eE][-+]?\\d+)?|[-+]?\\d{1,3}(?:\\.\\d{3}){2,}");
    private static final Pattern POINT = Pattern.compile(
            "[-+]?(?:\\d*|\\d{1,3}(?:[, ']\\d{3})+)\\.\\d*(?:[eE][-+]?\\d+)?|[-+]?\\d{1,3}(?:,\\d{3}){2,}|[-+]?\\d{1,3}(?:[ ']\\d{3})+");
    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.]) ?([a-zμ]*)");
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,9})(?:[-.]| days?,? ))?(?:(\\d{1,9}):)?(\\d{1,9}):([0-5]\\d(?:[.,]\\d+)?)");
    private static final Pattern YEARLESS = Pattern.compile("[A-Z][a-z]{2} +\\d\\d? \\d\\d:\\d\\d:[\\d.]+");

    private ValueParser() {}

    /** The decimal mark that these cells agree on. */
    static char decimalMark(Stream<String> cells) {
        List<Character> marks = cells.filter(cell ->
                        cell.length() < MAX_LENGTH && !EITHER.matcher(cell).matches())
                .map(cell -> COMMA.matcher(cell).matches()
                        ? ','
                        : cell.contains(".") && POINT.matcher(cell).matches() ? '.' : UNKNOWN)
                .filter(mark -> mark != UNKNOWN)
                .distinct()
                .toList();
        return marks.size() == 1 ? marks.get(0) : UNKNOWN;
    }

    /**
     * The seconds of a duration. A bare number is so many of {@code unit}. With {@code dates}, an error says that a date
     * would have done too.
     */
    static BigDecimal seconds(String field, String cell, BigDecimal unit, char mark, boolean dates) {
        String text = cell.length() > MAX_LENGTH ? "" : Normalizer.normalize(cell, Normalizer.Form.NFKC);
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            return clock(field, clock);
        }
        Matcher number = WITH_UNIT.matcher(text);
        Optional<BigDecimal> value = number.matches()
                ? Durations.parse(plain(field, number.group(1), mark) + number.group(2))
                        .map(found -> number.group(2).isEmpty() ? found.multiply(unit) : found)
                : Optional.empty();
        Optional<BigDecimal> any = value.or(() -> TimeUnits.compound(text));
        return any.filter(found -> Math.abs(found.doubleValue()) < TraceBuilder.MAX_SECONDS)
                .orElseThrow(() -> MalformedRowException.value(field, cell, complaint(text, any.isPresent(), dates)));
    }

    private static String complaint(String text, boolean tooLarge, boolean dates) {
        if (tooLarge) {
            return "which is too large; say what it counts, as with " + Remedy.UNIT + " ns";
        }
        if (dates && YEARLESS.matcher(text).matches()) {
            return "which has no year; write it as 2024-03-01 10:00:00";
        }
        return dates
                ? "which is not a time; write it as 0.25, 15ms or 2024-03-01 10:00:00"
                : "which is not a number or a duration; write it as 0.25, 15ms or 1-02:03:04";
    }

    /** A number with a decimal point and no grouping. */
    private static String plain(String field, String number, char mark) {
        boolean comma;
        if (!EITHER.matcher(number).matches()) {
            comma = COMMA.matcher(number).matches();
            if (!comma && !POINT.matcher(number).matches()) {
                return number;
            }
        } else if (mark == UNKNOWN && number.contains(",")) {
            throw MalformedRowException.value(
                    field,
                    number,
                    "whose comma may mark decimals or thousands; give " + Remedy.DECIMAL + " comma or " + Remedy.DECIMAL
                            + " point");
        } else {
            comma = mark == ',';
        }
        return number.replace(comma ? "." : ",", "")
                .replace(" ", "")
                .replace("'", "")
                .replace(',', '.');
    }

    private static BigDecimal clock(String field, Matcher clock) {
        if (clock.group(2) == null && (clock.group(1) != null || clock.group(4).length() == 2)) {
            throw MalformedRowException.value(
                    field, clock.group(), "which may be hours and minutes or minutes and seconds; write HH:MM:SS");
        }
        long minutes = (whole(clock.group(1)) * 24 + whole(clock.group(2))) * 60 + whole(clock.group(3));
        return plusSeconds(60 * minutes, clock.group(4));
    }

    private static BigDecimal plusSeconds(long base, @Nullable String seconds) {
        return BigDecimal.valueOf(base)
                .add(seconds == null ? BigDecimal.ZERO : new BigDecimal(seconds.replace(',', '.')));
    }

    private static long whole(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }
}
