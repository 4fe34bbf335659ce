package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The layout of an access log's lines, from nginx's {@code log_format} or from Apache's or Tomcat's {@code LogFormat}. */
final class LogPattern {
    private static final Pattern NGINX_DIRECTIVE =
            Pattern.compile("(?s)log_format\\s++\\S++\\s++(?:escape=\\w++\\s++)?(.*?);?");
    private static final Pattern APACHE_DIRECTIVE = Pattern.compile("LogFormat\\s++\"(.*)\"(?:\\s++[\\w-]++)?");
    private static final Pattern STRING = Pattern.compile("'((?:[^'\\\\]++|\\\\.)*+)'|\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w++)\\}|(\\w++))");

    /** One directive, or the several that spell a time between them. */
    private static final Pattern DIRECTIVE = Pattern.compile(
            "%\\{[^}]*+\\}t(?:[. ,]?%\\{(?:begin:|end:)?(?:[mu]sec_frac|%z|Z)\\}t)*+|%[<>]?!?[\\d,]*+(?:\\{([^}]*+)\\})?[<>]?(\\^\\w\\w|[a-zA-Z])");

    private static final Map<String, String> LETTERS = Map.of(
            "h",
            "remote_addr",
            "u",
            "remote_user",
            "r",
            "request",
            "s",
            "status",
            "b",
            "bytes",
            "m",
            "method",
            "U",
            "path",
            "v",
            "host",
            "q",
            "query",
            "l",
            "ident");

    /** How nginx lists the servers that it tried for one request. */
    private static final String ATTEMPTS = "[^ ,\"]*+(?:(?:, | : )[^ ,\"]++)*+";

    /**
     * A field, and the text before it.
     *
     * @param blanks the number of blanks that it always holds
     */
    private record Field(String before, String name, int blanks) {}

    private final List<String> names = new ArrayList<>();
    private final Pattern line;

    private LogPattern(List<Field> fields, String last) {
        StringBuilder regex = new StringBuilder();
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            boolean end = i + 1 == fields.size();
            String after = end ? last : fields.get(i + 1).before;
            regex.append(Pattern.quote(field.before))
                    .append('(')
                    .append(value(field, after, end))
                    .append(')');
            names.add(names.contains(field.name) ? field.name + "_" + (i + 1) : field.name);
        }
        line = Pattern.compile(regex + Pattern.quote(last) + "$");
    }

    static boolean isNginx(String format) {
        return VARIABLE.matcher(format).find();
    }

    /** Reads a format string, or the whole directive that holds it. {@code microseconds} names the column of %D. */
    static LogPattern parse(String directive, String microseconds) {
        boolean nginx = isNginx(directive);
        String format = unwrap(directive.strip());
        List<Field> fields = new ArrayList<>();
        Matcher found = (nginx ? VARIABLE : DIRECTIVE).matcher(format);
        int at = 0;
        String closing = "";
        for (; found.find(); at = found.end()) {
            String before = closing + format.substring(at, found.start()).replace("%%", "%");
            closing = found.group().equals("%t") ? "]" : "";
            if (nginx) {
                String name = ColumnResolver.key(found.group(found.group(1) == null ? 2 : 1));
                fields.add(new Field(before, name, name.equals("time_local") ? 1 : name.equals("request") ? 2 : 0));
            } else if (found.group().endsWith("t") && !found.group().contains("^")) {
                int blanks = found.group().matches("%t|%\\{(?:begin|end)\\}t")
                        ? 1
                        : (int) found.group().chars().filter(c -> c == ' ').count();
                fields.add(new Field(
                        before + (closing.isEmpty() ? "" : "["),
                        found.group().startsWith("%{end")
                                ? "end_time"
                                : found.group().startsWith("%{begin") ? "begin_time" : "time",
                        blanks));
            } else {
                fields.add(new Field(
                        before,
                        apacheName(found.group(1), found.group(2), microseconds),
                        found.group(2).equals("r") ? 2 : 0));
            }
        }
        return new LogPattern(fields, closing + format.substring(at));
    }

    /** The log, if a line near its top has this layout. */
    Optional<LineTable> find(List<String> head, Predicate<String> foreign) {
        return Table.firstLine(
                        head,
                        text -> !names.isEmpty()
                                && line.matcher(text).lookingAt()
                                && text.chars().anyMatch(Character::isDigit))
                .stream()
                .mapToObj(first -> LineTable.log(
                        names,
                        first,
                        text -> groups(line, text, "does not match " + Remedy.LOG_FORMAT + "; mend or remove it"),
                        foreign))
                .findFirst();
    }

    /** A log whose rows start with a pattern. Its groups, once {@code completed}, have these names. Lines that match {@code other} are no rows. */
    static Optional<LineTable> lines(
            List<String> head, String names, Pattern row, UnaryOperator<List<String>> completed, String other) {
        return Table.firstLine(head, line -> row.matcher(line).lookingAt()).stream()
                .mapToObj(first -> RequestColumns.add(LineTable.log(
                        List.of(names.split(" ", -1)),
                        first,
                        line -> completed.apply(
                                groups(row, line, "is not of the format of those before it; mend or remove it")),
                        Pattern.compile(other).asMatchPredicate())))
                .findFirst();
    }

    /** Whether a format string has what only Apache takes, and Tomcat does not. */
    static boolean isApache(String format) {
        return format.contains("LogFormat")
                || Stream.of("%>", "%<", "%O", "%{usec").anyMatch(format::contains);
    }

    /** The groups of a pattern with which a line must start. */
    private static List<String> groups(Pattern pattern, String line, String problem) {
        Matcher fields = pattern.matcher(line);
        if (!fields.lookingAt()) {
            throw new MalformedRowException("this line " + problem);
        }
        List<String> cells = new ArrayList<>(fields.groupCount());
        for (int group = 1; group <= fields.groupCount(); group++) {
            cells.add(Objects.requireNonNullElse(fields.group(group), ""));
        }
        return cells;
    }

    private static String unwrap(String directive) {
        Matcher nginx = NGINX_DIRECTIVE.matcher(directive);
        Matcher apache = APACHE_DIRECTIVE.matcher(directive);
        String strings = nginx.matches() ? nginx.group(1) : directive;
        String format = apache.matches() ? apache.group(1) : strings;
        if (strings.startsWith("'") || (nginx.matches() && strings.startsWith("\""))) {
            format = STRING.matcher(strings)
                    .results()
                    .map(string -> string.group(string.group(1) == null ? 2 : 1))
                    .collect(Collectors.joining());
        }
        return format.replace("\\\"", "\"")
                .replace("&quot;", "\"")
                .replace("\\t", "\t")
                .strip();
    }

    private static String apacheName(@Nullable String argument, String letter, String microseconds) {
        return switch (letter) {
            case "D" -> microseconds;
            case "T" -> "duration_" + (argument == null || argument.equals("fracsec") ? "s" : argument);
            default ->
                argument == null
                        ? LETTERS.getOrDefault(letter, "%" + letter.toLowerCase(Locale.ROOT))
                        : ColumnResolver.key(argument);
        };
    }

    /** What a field matches. It stops at the first character of the text after it, so a line is read in one pass. */
    private static String value(Field field, String after, boolean last) {
        if (after.startsWith("\"")) {
            return "(?:[^\"\\\\]++|\\\\.)*+";
        }
        if (field.name.equals("request_time")) {
            return "\\d++\\.\\d{3,6}|-";
        }
        if (after.isEmpty() && !last) {
            return "[^ ?]*+";
        }
        if (after.startsWith(" ") && (field.name.startsWith("upstream_") || field.name.endsWith("forwarded_for"))) {
            return ATTEMPTS;
        }
        if (after.isEmpty()) {
            return field.name.startsWith("duration") ? "\\S++" : ".*+";
        }
        String stop = "\\x{" + Integer.toHexString(after.charAt(0)) + "}";
        return (after.startsWith(" ") ? "\\S++ ".repeat(field.blanks) : "") + "[^" + stop + "]*+";
    }
}
