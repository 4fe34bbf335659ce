package dev.ripen.analysis.internal.metric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The jobs whose service is above {@code from} and at most {@code to}, in seconds. Its text is that of the grammar. */
public record SizeRange(double from, double to) {
    public static final SizeRange ANY = new SizeRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public boolean holds(double size) {
        return from < size && size <= to;
    }

    @Override
    public String toString() {
        return edge(from) + ".." + edge(to);
    }

    static String edge(double seconds) {
        if (Double.isInfinite(seconds)) {
            return "";
        }
        int shift = seconds >= 1 ? 0 : seconds >= 1e-3 ? 1 : 2;
        return new BigDecimal(seconds, new MathContext(9))
                        .movePointRight(3 * shift)
                        .stripTrailingZeros()
                        .toPlainString()
                + List.of("s", "ms", "us").get(shift);
    }
}
