package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.YamlWriter;
import dev.ripen.traces.internal.io.Durations;
import java.io.PrintWriter;
import java.util.Locale;

/** Words and figures for a terminal. They are the same in every locale. */
public final class Formats {
    /** The columns that output keeps within. */
    public static final int WIDTH = 100;

    private static final String UNDEFINED = "-";

    private Formats() {}

    /** Spells out the characters with which a user's text could steer the terminal. */
    public static String safe(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
            out.append(
                    Character.isISOControl(c) || reorders
                            ? String.format(Locale.ROOT, "\\u%04x", c)
                            : Character.toString(c));
        });
        return out.toString();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A count with its noun, such as "1 server" or "2 servers". */
    public static String count(long value, String noun) {
        return count(value) + " " + noun + (value == 1 ? "" : "s");
    }

    public static String seconds(double value) {
        return Double.isNaN(value) ? UNDEFINED : Durations.format(value);
    }

    public static String number(double value) {
        if (Double.isFinite(value)) {
            return Durations.digits(value);
        }
        return Double.isNaN(value) ? UNDEFINED : "infinite";
    }

    public static String share(double value) {
        return Double.isNaN(value) ? UNDEFINED : number(100 * value) + "%";
    }

    /** A value of a metric, in that metric's unit. */
    public static String figure(Metric metric, double value) {
        if (metric.isShare()) {
            return share(value);
        }
        return metric.isTime() ? seconds(value) : number(value);
    }

    /** The half-width of the 95% interval, as a share of the value. */
    public static String margin(BatchEstimate estimate) {
        return estimate.ci95()
                .filter(ci -> estimate.value() != 0)
                .map(ci -> String.format(
                        Locale.ROOT, "+-%.1f%%", 100 * (ci.high() - estimate.value()) / Math.abs(estimate.value())))
                .orElse(UNDEFINED);
    }

    /** A policy on one line, as {@code --policy} would take it. */
    public static String policy(PolicySpec spec) {
        return spec.settings().isEmpty() ? spec.type() : YamlWriter.line(ConfigNode.ofPolicy("", spec));
    }

    /** Prints text in lines that fit, indenting all but the first by two. */
    public static void paragraph(PrintWriter out, String text) {
        StringBuilder line = new StringBuilder();
        for (String word : safe(text).split(" ", -1)) {
            if (line.length() + word.length() > WIDTH && !line.toString().isBlank()) {
                out.println(line.toString().stripTrailing());
                line.replace(0, line.length(), "  ");
            }
            line.append(word).append(' ');
        }
        out.println(line.toString().stripTrailing());
    }
}
