package dev.ripen.traces.internal.io;

import dev.ripen.policies.internal.text.DurationText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/** Durations as users write them: a number with ns, us, ms, s, min, h or d, where a bare number is seconds. */
public final class Durations {
    public static final String UNITS = "ns, us, ms, s, min, h or d";

    private Durations() {}

    /** The exact number of seconds, or nothing if the text is no duration. */
    public static Optional<BigDecimal> parse(String text) {
        return DurationText.parse(text);
    }

    /** Three or four digits in a unit that suits them, such as "12.3 ms". */
    public static String format(double seconds) {
        double size = Math.abs(seconds);
        if (size == 0 || !Double.isFinite(size)) {
            return size == 0 ? "0" : "infinite";
        }
        for (String unit : List.of("d", "h")) {
            double length = unit(unit);
            if (size >= 2 * length) {
                return digits(seconds / length) + " " + unit;
            }
        }
        for (String unit : List.of("s", "ms", "us")) {
            if (size >= 0.9995 * unit(unit)) {
                return digits(seconds / unit(unit)) + " " + unit;
            }
        }
        return digits(seconds * 1e9) + " ns";
    }

    /** A finite number to four significant digits, with no trailing zeros. */
    public static String digits(double value) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
    }

    private static double unit(String name) {
        return parse("1" + name).orElseThrow().doubleValue();
    }
}
