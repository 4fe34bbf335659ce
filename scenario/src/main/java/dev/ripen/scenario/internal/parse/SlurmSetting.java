package dev.ripen.scenario.internal.parse;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.SlurmTime;
import dev.ripen.traces.internal.io.TextFiles;
import dev.ripen.traces.internal.table.LineParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One {@code Key=Value} of a Slurm configuration. Its errors name its place.
 *
 * @param name the key as the file spells it
 */
record SlurmSetting(String file, long line, String name, String value) {
    private static final Pattern PAIR = Pattern.compile("\\G\\s*+([^\\s=]++)\\s*+=\\s*+(?:\"([^\"]*+)\"|(\\S*+))");
    private static final Pattern SHOWN = Pattern.compile("([^\\s=]++)\\s++=\\s*+(.*)");
    private static final Pattern COMMENT = Pattern.compile("(?<!\\\\)#.*");
    private static final Pattern INCLUDE = Pattern.compile("(?i)include\\s++(.++)");

    /** The lines that only scontrol prints, round its settings. */
    private static final Pattern HEADING =
            Pattern.compile("Configuration data as of .*|[\\w ]+ Configuration:|Slurmctld\\(.*|-+ .* -+");

    /** The settings of a file, by line. An Include is a setting of that name. */
    static List<List<SlurmSetting>> read(Path path) {
        String file = TextFiles.name(path);
        List<List<SlurmSetting>> lines = new ArrayList<>();
        try (PeekableLineReader text = new PeekableLineReader(TextFiles.open(path, StandardCharsets.UTF_8), file)) {
            boolean shown = false;
            StringBuilder joined = new StringBuilder();
            for (String raw = text.next(false); raw != null; raw = text.next(false)) {
                String part =
                        COMMENT.matcher(LineParser.plain(raw)).replaceFirst("").strip();
                if (part.endsWith("\\")) {
                    joined.append(part, 0, part.length() - 1).append(raw.endsWith(" \\") ? " " : "");
                    continue;
                }
                String line = joined.append(part).toString();
                joined.setLength(0);
                if (HEADING.matcher(line).matches()) {
                    shown = true;
                } else if (!line.isEmpty()) {
                    lines.add(split(file, text.number(), line, shown));
                }
            }
            if (!joined.isEmpty()) {
                lines.add(split(file, text.number(), joined.toString().strip(), shown));
            }
        } catch (IOException e) {
            throw InputException.of(file, "read", e);
        }
        lines.removeIf(List::isEmpty);
        if (lines.isEmpty()) {
            throw new InputException(
                    file + ": it holds no settings; give a slurm.conf, or the output of scontrol show config");
        }
        return lines;
    }

    /** What scontrol has {@code shown} may have blanks in its values, and lines that are no settings. */
    private static List<SlurmSetting> split(String file, long number, String line, boolean shown) {
        Matcher include = INCLUDE.matcher(line);
        if (include.matches()) {
            return List.of(new SlurmSetting(file, number, "Include", include.group(1)));
        }
        List<SlurmSetting> settings = new ArrayList<>();
        Matcher pair = PAIR.matcher(line);
        int end = 0;
        while (pair.find()) {
            settings.add(new SlurmSetting(
                    file, number, pair.group(1), pair.group(2) == null ? pair.group(3) : pair.group(2)));
            end = pair.end();
        }
        if (end == line.length()) {
            return settings;
        }
        Matcher whole = SHOWN.matcher(line);
        if (whole.matches()) {
            return List.of(new SlurmSetting(file, number, whole.group(1), whole.group(2)));
        }
        if (shown) {
            return settings;
        }
        throw InputException.at(
                file,
                number,
                "this line is not of the form Key=Value; give a slurm.conf, or the output of scontrol show config");
    }

    /** The name without its case, which Slurm ignores. */
    String key() {
        return name.toLowerCase(Locale.ROOT);
    }

    boolean is(String word) {
        return value.equalsIgnoreCase(word);
    }

    /** Whether it is written as having no value. */
    boolean unset() {
        return value.isEmpty() || is("(null)") || is("N/A") || is("NONE");
    }

    /** The items of a value such as {@code a,b=1}, each as a setting. */
    List<SlurmSetting> items() {
        return Arrays.stream(value.split(",", -1))
                .filter(item -> !item.isBlank())
                .map(item -> item.strip().split("=", 2))
                .map(sides -> new SlurmSetting(file, line, sides[0], sides.length == 1 ? "" : sides[1]))
                .toList();
    }

    long whole(long min, long max) {
        if (!value.matches("\\d{1,18}") || Long.parseLong(value) < min || Long.parseLong(value) > max) {
            throw mustBe("a whole number from " + min + " to " + max);
        }
        return Long.parseLong(value);
    }

    double seconds() {
        return SlurmTime.parse(value).orElseThrow(() -> mustBe("a time, such as 30 (minutes), 4:00:00 or 7-0"));
    }

    double secondsAboveZero() {
        if (seconds() == 0) {
            throw mustBe("a time above 0");
        }
        return seconds();
    }

    boolean yes() {
        if (Stream.of("yes", "true", "up", "1").anyMatch(this::is)) {
            return true;
        }
        if (Stream.of("no", "false", "down", "0").anyMatch(this::is)) {
            return false;
        }
        throw mustBe("YES or NO");
    }

    InputException mustBe(String what) {
        return InputException.at(
                file,
                line,
                name + " must be " + what + ", not '" + value.substring(0, Math.min(80, value.length())) + "'");
    }
}
