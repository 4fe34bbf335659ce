package dev.ripen.analysis.internal.metric;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A summary of many values.
 *
 * @param parameter the percent of a percentile, or the limit in seconds of a share; otherwise 0
 */
public record Statistic(Kind kind, double parameter) {
    public static final Statistic MEAN = new Statistic(Kind.MEAN, 0);
    public static final Statistic P50 = percentile(50);
    public static final Statistic P90 = percentile(90);
    public static final Statistic P99 = percentile(99);
    public static final Statistic P999 = percentile(99.9);
    public static final Statistic MAX = new Statistic(Kind.MAX, 0);
    public static final Statistic WEIGHTED = new Statistic(Kind.WEIGHTED, 0);

    /** The statistics that are reported for every quantity, after the mean. */
    public static final List<Statistic> TAIL = List.of(P50, P90, P99, P999, MAX);

    private static final Pattern PERCENTILE = Pattern.compile("p(\\d{1,2}(?:\\.\\d{1,8})?)|p99(9{1,6})");

    /** The families of statistics. */
    public enum Kind {
        MEAN,
        PERCENTILE,
        /** The share of the values that are at most a limit. */
        WITHIN,
        MAX,
        /** The mean with each job weighted by its service, which is what the conservation law fixes. Only waits have it. */
        WEIGHTED
    }

    public static Statistic percentile(double percent) {
        return new Statistic(Kind.PERCENTILE, percent);
    }

    public static Statistic within(double seconds) {
        return new Statistic(Kind.WITHIN, seconds);
    }

    /** The percentile that a name such as {@code p95}, {@code p99.95} or {@code p999} stands for. */
    public static Optional<Statistic> percentileNamed(String name) {
        Matcher parts = PERCENTILE.matcher(name);
        return !parts.matches()
                ? Optional.empty()
                : Optional.of(Double.parseDouble(parts.group(1) == null ? "99." + parts.group(2) : parts.group(1)))
                        .filter(percent -> percent > 0)
                        .map(Statistic::percentile);
    }

    /** The usual tail, followed by those of these that it lacks. */
    public static List<Statistic> tailWith(List<Statistic> more) {
        return Stream.concat(TAIL.stream(), more.stream()).distinct().toList();
    }

    /** Which percentile this is; NaN if it is none. */
    public double percent() {
        return kind == Kind.PERCENTILE ? parameter : Double.NaN;
    }

    public String key() {
        if (kind != Kind.PERCENTILE) {
            return kind.name().toLowerCase(Locale.ROOT);
        }
        return equals(P999)
                ? "p999"
                : "p" + BigDecimal.valueOf(parameter).stripTrailingZeros().toPlainString();
    }
}
