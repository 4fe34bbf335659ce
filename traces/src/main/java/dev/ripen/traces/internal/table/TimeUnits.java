package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Durations;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words for units of time, in the names of columns and in values. */
public final class TimeUnits {
    private static final Map<String, BigDecimal> WORDS = new HashMap<>();

    static {
        Map.of(
                        "1e-9",
                        "ns nsec nsecs nano nanos nanosecond nanoseconds",
                        "1e-6",
                        "us µs μs usec usecs micro micros microsecond microseconds",
                        "1e-3",
                        "ms msec msecs milli millis millisecond milliseconds",
                        "1",
                        "s sec secs second seconds",
                        "60",
                        "m min mins minute minutes",
                        "3600",
                        "h hr hrs hour hours",
                        "86400",
                        "d day days")
                .forEach((seconds, words) ->
                        Arrays.stream(words.split(" ", -1)).forEach(word -> WORDS.put(word, new BigDecimal(seconds))));
    }

    private static final String CLEAR = "ms|ns|[mun]secs?|millis|micros|nanos|(?:milli|micro|nano)?seconds|secs?";
    private static final String ANY = CLEAR + "|[uµμ]s|nano|micro|milli|mins?|minutes|hours|hrs|days";

    /** Where a name may hold its unit: at its end, run together with a word for time, or as a word of its own. */
    private static final List<Pattern> PLACES = List.of(
            Pattern.compile("(.*?)(?:_in)?[_.,/(\\[]++(" + ANY + "|s|h)[)\\]]?"),
            Pattern.compile(
                    "(.*?(?:duration|time|latency|elapsed|took|taken|wait|delay|service|response|queued?|stamp|arrival|start|end|unix|epoch))(?:in)?("
                            + ANY + ")"),
            Pattern.compile("(.*?)(millis|micros|nanos|(?:milli|micro|nano)?seconds)"),
            Pattern.compile("((?:.*[_.])?)(" + CLEAR + ")(?:[_.].*)?"),
            Pattern.compile("()(us|minutes|hours)"));

    private static final int MAX_NAME = 200;
    private static final String NUMBER = "(\\d{1,20}(?:[.,]\\d{1,20})?)";
    private static final Pattern ISO = Pattern.compile(
            "P(?=.*\\d)(?:" + NUMBER + "D)?(?:T(?:" + NUMBER + "H)?(?:" + NUMBER + "M)?(?:" + NUMBER + "S)?)?");
    private static final List<String> ISO_UNITS = List.of("d", "h", "m", "s");
    private static final Pattern TERM = Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?) ?([a-zµμ]++) ?");

    private TimeUnits() {}

    /** The seconds of the unit that a word names. */
    public static Optional<BigDecimal> of(String word) {
        return Optional.ofNullable(WORDS.get(word));
    }

    /** The seconds of the unit in a column's name, such as duration_ms or latency_(ms). */
    static Optional<BigDecimal> inName(String name) {
        // In spite of its name, nginx's $msec counts seconds.
        return name.equals("msec") || name.equals("$msec")
                ? Optional.empty()
                : place(name).flatMap(found -> of(found.group(2)));
    }

    /** A column's name without its unit. */
    public static String withoutUnit(String name) {
        return place(name).map(found -> found.group(1)).orElse(name);
    }

    /** The seconds of an ISO 8601 duration such as PT1M30S, or of a sum of terms such as 1m30.5s. */
    public static Optional<BigDecimal> compound(String text) {
        BigDecimal sum = BigDecimal.ZERO;
        Matcher iso = ISO.matcher(text);
        if (iso.matches()) {
            for (int part = 0; part < ISO_UNITS.size(); part++) {
                String count = iso.group(part + 1);
                if (count != null) {
                    sum = sum.add(new BigDecimal(count.replace(',', '.'))
                            .multiply(of(ISO_UNITS.get(part)).orElseThrow()));
                }
            }
            return Optional.of(sum);
        }
        Matcher term = TERM.matcher(text);
        int at = 0;
        do {
            if (!term.region(at, text.length()).lookingAt() || !WORDS.containsKey(term.group(2))) {
                return Optional.empty();
            }
            sum = sum.add(new BigDecimal(term.group(1)).multiply(WORDS.get(term.group(2))));
            at = term.end();
        } while (at < text.length());
        return Optional.of(sum);
    }

    /** A unit as a message names it. */
    static String describe(BigDecimal seconds) {
        return Stream.of("nanoseconds", "microseconds", "milliseconds", "seconds", "minutes", "hours", "days")
                .filter(word -> seconds.compareTo(of(word).orElseThrow()) == 0)
                .findFirst()
                .orElse("units of " + Durations.format(seconds.doubleValue()));
    }

    /** The unit in which a number is a time since 1970 between 1998 and 2049, if there is one. */
    static Optional<BigDecimal> ofEpoch(double value) {
        return IntStream.of(0, 3, 6, 9)
                .filter(power -> value >= 9e8 * Math.pow(10, power) && value < 2.5e9 * Math.pow(10, power))
                .mapToObj(BigDecimal.ONE::movePointLeft)
                .findFirst();
    }

    private static Optional<Matcher> place(String name) {
        return name.length() > MAX_NAME
                ? Optional.empty()
                : PLACES.stream()
                        .map(place -> place.matcher(name))
                        .filter(Matcher::matches)
                        .findFirst();
    }
}
