package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Lines that are split by blanks, in which quotes or square brackets hold a field together. */
public final class SpacedFields {
    private static final Pattern RULE = Pattern.compile("[-= ]{3,}+");

    private static final String FIELDS = "#Fields:";

    private SpacedFields() {}

    /** The fields of a line, without the quotes or brackets round them. In {@code key="a b"} the quotes go too. */
    public static List<String> split(String line) {
        List<String> fields = new ArrayList<>();
        int lastBracket = line.lastIndexOf(']');
        int at = 0;
        while (at < line.length()) {
            if (line.charAt(at) <= ' ') {
                at++;
                continue;
            }
            int from = at;
            if (line.charAt(at) == '[' && at < lastBracket) {
                at = line.indexOf(']', at);
            }
            while (at < line.length()
                    && line.charAt(at) > ' '
                    && !(line.charAt(at) == '"' && (at == from || line.charAt(at - 1) == '='))) {
                at++;
            }
            if (at < line.length() && line.charAt(at) == '"') {
                int close = closingQuote(line, at);
                fields.add(
                        line.substring(from, at) + line.substring(at + 1, close).replace("\\\"", "\""));
                at = close + 1;
            } else if (line.charAt(from) == '[' && line.charAt(at - 1) == ']') {
                fields.add(line.substring(from + 1, at - 1));
            } else {
                fields.add(line.substring(from, at));
            }
        }
        return fields;
    }

    /** As {@link #split}, but a line with an open quote has no fields. */
    public static List<String> splitOrNone(String line) {
        try {
            return split(line);
        } catch (MalformedRowException e) {
            return List.of();
        }
    }

    /** The table under the first line that has the wanted names. */
    public static Optional<Table> under(List<String> head, Predicate<List<String>> wanted) {
        return Table.firstLine(head, line -> names(line).size() > 1 && wanted.test(names(line))).stream()
                .mapToObj(line -> table(names(LineParser.plain(head.get(line))), line, line + 1))
                .findFirst();
    }

    /** A W3C extended log. A #Fields line holds until the next, whose columns are matched to the first's by name. */
    public static Optional<Table> w3c(List<String> head) {
        return Table.firstLine(head, line -> line.startsWith(FIELDS)).stream()
                .<Table>mapToObj(first -> {
                    List<String> names = names(LineParser.plain(head.get(first)));
                    List<String> current = new ArrayList<>();
                    return new LineTable(
                            names,
                            0,
                            first,
                            line -> {
                                if (line.startsWith(FIELDS)) {
                                    current.clear();
                                    current.addAll(names(line));
                                }
                                if (line.startsWith("#")) {
                                    return List.of();
                                }
                                List<String> cells = LineTable.ofWidth(
                                        split(line), current.size(), "put a field that holds a blank in quotes");
                                return current.equals(names)
                                        ? cells
                                        : names.stream()
                                                .map(name ->
                                                        current.contains(name) ? cells.get(current.indexOf(name)) : "")
                                                .toList();
                            },
                            line -> false);
                })
                .findFirst();
    }

    /** The table whose first row has this shape. A line of as many fields above that row is its header. */
    public static Optional<Table> shaped(List<String> head, Predicate<List<String>> shape) {
        return Table.firstLine(
                        head,
                        line -> !line.startsWith("#") && splitOrNone(line).size() > 1 && shape.test(splitOrNone(line)))
                .stream()
                .mapToObj(line -> {
                    int width = split(LineParser.plain(head.get(line))).size();
                    List<String> header = line == 0 ? List.of() : names(LineParser.plain(head.get(line - 1)));
                    return header.size() == width && header.stream().noneMatch(TableLayout::isFigure)
                            ? table(header, line - 1, line)
                            : table(Table.positions(width), line, line);
                })
                .findFirst();
    }

    private static Table table(List<String> names, int titles, int above) {
        return new LineTable(
                names,
                titles,
                above,
                line -> {
                    if (line.startsWith("#")) {
                        throw new MalformedRowException("this is a comment");
                    }
                    return RULE.matcher(line).matches()
                            ? List.of()
                            : LineTable.ofWidth(split(line), names.size(), "put a field that holds a blank in quotes");
                },
                line -> line.startsWith("#"));
    }

    /** The names in a header, which may be written as a comment or as the W3C's #Fields line. */
    private static List<String> names(String line) {
        return splitOrNone(line.replaceFirst("^#(?:Fields:)?", "")).stream()
                .map(ColumnResolver::key)
                .toList();
    }

    /** A quote closes a field if no backslash escapes it and a blank follows it. */
    private static int closingQuote(String line, int open) {
        for (int at = open + 1; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == '"' && (at + 1 == line.length() || line.charAt(at + 1) <= ' ')) {
                return at;
            }
        }
        throw new MalformedRowException("a quote opens on this line and does not close; mend or remove the line");
    }
}
