package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The names of a table's columns. It finds the column for each role: the user's choice, or else the format's. */
public final class ColumnResolver {
    private static final int MAX_LISTED = 30;

    private final List<String> names;
    private final long line;
    private final List<List<String>> sample;
    private final TraceBuilder sink;
    private final Set<String> asked = new HashSet<>();
    private BigDecimal unit = BigDecimal.ONE;

    /** A header on some line, above rows of which {@code sample} holds the first. */
    public ColumnResolver(List<String> names, long line, List<List<String>> sample, TraceBuilder sink) {
        this.names = names;
        this.line = line;
        this.sample = sample;
        this.sink = sink;
    }

    /** A name without what people vary: case, and blanks or dashes for underscores. */
    public static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    }

    public int size() {
        return names.size();
    }

    /** Sets the seconds that the format's bare numbers count. */
    public void countsIn(BigDecimal seconds) {
        unit = seconds;
    }

    /** The position of the first of these names that the table has; -1 if it has none. */
    public int find(String... candidates) {
        for (String candidate : candidates) {
            int at = names.indexOf(candidate);
            if (at != names.lastIndexOf(candidate)) {
                throw sink.error(line, "two columns are named '" + candidate + "'; rename one, or give its position");
            }
            if (at >= 0) {
                return at;
            }
        }
        return -1;
    }

    /** The column that the user chose for a role, or else the first of the usual ones. */
    public int role(String role, String... usual) {
        asked.add(role);
        String chosen = sink.options().columns().get(role);
        if (chosen == null) {
            return find(usual);
        }
        int at = find(key(chosen));
        if (at < 0 && isPosition(chosen) && Integer.parseInt(chosen) <= size()) {
            return Integer.parseInt(chosen) - 1;
        }
        if (at < 0 && !key(chosen).equals("none")) {
            throw sink.error(line, "there is no column '" + chosen + "' to be the " + role + choices());
        }
        return at;
    }

    /** A column of times or durations. */
    public ColumnParser times(String role, String... usual) {
        BigDecimal chosen = role.equals("service") && sink.options().serviceUnit() != null
                ? sink.options().serviceUnit()
                : sink.options().unit();
        return column(role(role, usual), chosen == null ? unit : chosen);
    }

    /** A column of times or durations that must be there. */
    public ColumnParser needed(String role, String... usual) {
        ColumnParser column = times(role, usual);
        if (!column.present()) {
            throw missing(usual[0], role);
        }
        return column;
    }

    /** A column of plain numbers. */
    public ColumnParser numbers(String role, String... usual) {
        return column(role(role, usual), BigDecimal.ONE);
    }

    /** What a run time is multiplied by: 1, or the row's processors if the user asked for that. */
    public ToDoubleFunction<Row> width(String... usual) {
        if (!sink.options().timesProcessors()) {
            int unused = find(usual);
            return row -> {
                if (unused >= 0 && row.raw(unused).matches("\\d{1,9}(\\.\\d*)?")) {
                    sink.width(Double.parseDouble(row.raw(unused)));
                }
                return 1;
            };
        }
        ColumnParser processors = numbers("processors", usual);
        if (!processors.present()) {
            throw missing("processors", "processors");
        }
        return row -> {
            double width = processors.amount(row);
            sink.width(width);
            return width;
        };
    }

    /** Reads each row's class, id and owner. It is asked for last, and refuses any role that the format has not used. */
    public Function<Row, TraceBuilder.JobIdentity> who(
            List<String> usualClass, List<String> usualId, List<String> usualOwner) {
        int classIndex = role("class", usualClass.toArray(String[]::new));
        int id = role("id", usualId.toArray(String[]::new));
        int owner = role("owner", usualOwner.toArray(String[]::new));
        for (String role : sink.options().columns().keySet()) {
            if (!asked.contains(role)) {
                throw sink.error("a column for '" + role + "' has no use here; "
                        + (role.equals("processors") ? "add --service processor-time" : "leave it out"));
            }
        }
        if (classIndex >= 0 && !names.get(classIndex).equals("class")) {
            sink.note("The class is the column '" + names.get(classIndex) + "'; --class chooses another.");
        }
        return row -> new TraceBuilder.JobIdentity(row.name(classIndex), row.text(id), row.text(owner));
    }

    public InputException missing(String name, String role) {
        return sink.error(
                line,
                "the header has no column '" + name + "'; say which it is with --columns " + role + "=NAME"
                        + choices());
    }

    /** Whether the user's word for a column is a position, counted from 1. */
    public static boolean isPosition(String word) {
        return word.matches("[1-9]\\d{0,5}");
    }

    private ColumnParser column(int index, BigDecimal seconds) {
        return new ColumnParser(index, index < 0 ? "" : names.get(index), seconds, index < 0 ? '.' : mark());
    }

    private char mark() {
        Character chosen = sink.options().decimal();
        return chosen != null ? chosen : ValueParser.decimalMark(sample.stream().flatMap(List::stream));
    }

    private String choices() {
        return ". The columns are " + String.join(", ", names.subList(0, Math.min(MAX_LISTED, size())))
                + (size() > MAX_LISTED ? ", ..." : "");
    }
}
