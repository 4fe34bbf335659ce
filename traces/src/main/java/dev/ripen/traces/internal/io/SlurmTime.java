package dev.ripen.traces.internal.io;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations as Slurm writes them: minutes, m:s, h:m:s, days-h, days-h:m or days-h:m:s. */
public final class SlurmTime {
    /** How long Slurm plans for a job that has no limit: a year. */
    public static final double UNLIMITED = 365 * 86_400;

    private static final Pattern FORM = Pattern.compile("(?:(\\d{1,6})-)?(\\d{1,10})(?::(\\d{1,4}))?(?::(\\d{1,4}))?");

    private SlurmTime() {}

    /** The seconds; empty if the text is no duration. */
    public static OptionalDouble parse(String text) {
        if (text.equalsIgnoreCase("UNLIMITED") || text.equalsIgnoreCase("INFINITE")) {
            return OptionalDouble.of(UNLIMITED);
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return OptionalDouble.empty();
        }
        boolean fromHours = parts.group(1) != null || parts.group(4) != null;
        double sixtieths = 60 * number(parts.group(2)) + number(parts.group(3));
        return OptionalDouble.of(
                fromHours ? 86_400 * number(parts.group(1)) + 60 * sixtieths + number(parts.group(4)) : sixtieths);
    }

    /** So many seconds, rounded, as days-hh:mm:ss. */
    public static String format(double seconds) {
        long whole = Math.round(seconds);
        return String.format(
                Locale.ROOT, "%d-%02d:%02d:%02d", whole / 86_400, whole / 3600 % 24, whole / 60 % 60, whole % 60);
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits);
    }
}
