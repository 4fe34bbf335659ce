package dev.ripen.traces.internal.io;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rates of transfer as users write them, such as 100MB/s or 10Gbit/s. A bare number is bytes per second. */
public final class Rates {
    public static final String EXAMPLES = "such as 100MB/s, 1GiB/s or 10Gbit/s";

    private static final Pattern FORM =
            Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?(?:[eE]\\d{1,2})?) ?(?:([kKMGT])(i?))?(B|B/s|bit/s|b/s|bps|)");

    /** A rate of anything but bytes or bits, such as 100/s or 40 tokens/s. */
    private static final Pattern COUNTED =
            Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?) ?(?![a-z]*(?:bit|byte))(?:[a-z]{3,20})?(?<!ib)/(ms|s|min|h)");

    private Rates() {}

    /** Units per second, for sizes in any unit; nothing if the text is no rate above zero. */
    public static Optional<Double> parseAnyUnit(String text) {
        Matcher rate = COUNTED.matcher(text.strip());
        return rate.matches()
                ? Durations.parse("1" + rate.group(2))
                        .map(period -> Double.parseDouble(rate.group(1)) / period.doubleValue())
                        .filter(value -> value > 0)
                : parse(text);
    }

    /** Bytes per second, or nothing if the text is no rate above zero. */
    public static Optional<Double> parse(String text) {
        Matcher rate = FORM.matcher(text.strip());
        if (!rate.matches()) {
            return Optional.empty();
        }
        double value = Double.parseDouble(rate.group(1));
        if (rate.group(2) != null) {
            int power = 1 + "KMGT".indexOf(rate.group(2).toUpperCase(Locale.ROOT));
            value *= Math.pow(rate.group(3).isEmpty() ? 1000 : 1024, power);
        }
        return Optional.of(rate.group(4).startsWith("b") ? value / 8 : value).filter(bytes -> bytes > 0);
    }
}
