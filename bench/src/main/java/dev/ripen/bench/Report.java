package dev.ripen.bench;

import dev.ripen.cli.internal.report.Formats;
import java.util.Locale;

/** Prints a benchmark's figures. */
final class Report {
    /** A figure that has no target. */
    void figure(String what, double value, String unit) {
        System.out.printf(Locale.ROOT, "  %-72s %10s %s%n", what, Formats.number(value), unit);
    }

    void atLeast(String what, double value, double target, String unit) {
        figure(what, value, unit + verdict(value >= target, ">=", target));
    }

    void atMost(String what, double value, double target, String unit) {
        figure(what, value, unit + verdict(value <= target, "<=", target));
    }

    void line(String text) {
        System.out.println("  " + text);
    }

    private static String verdict(boolean met, String relation, double target) {
        return "  (target " + relation + " " + Formats.number(target) + ": " + (met ? "met" : "MISSED") + ")";
    }
}
