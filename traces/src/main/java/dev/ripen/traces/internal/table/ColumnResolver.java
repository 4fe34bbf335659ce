package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.Selection;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a table's columns. It finds the column for each role: the user's choice, or else the format's. */
public final class ColumnResolver {
    private static final int MAX_LISTED = 30;

    /** The part of a dotted path that picks one item of a list. */
    static final Pattern ITEM = Pattern.compile("\\.\\d++\\.");

    private final List<String> names;
    private final long line;
    private final List<List<String>> sample;
    private final TraceBuilder sink;
    private final Set<String> asked = new HashSet<>();
    private final long firstRow;
    private final Map<String, BigDecimal> columnUnits = new HashMap<>();
    private @Nullable BigDecimal unit;
    private @Nullable Character mark;

    /** A header on some line, above rows that start on another and of which {@code sample} holds the first. */
    public ColumnResolver(List<String> names, long line, long firstRow, List<List<String>> sample, TraceBuilder sink) {
        this.names = names;
        this.line = line;
        this.firstRow = firstRow;
        this.sample = sample;
        this.sink = sink;
        mark = sink.options().syntax().decimal();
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

    /** Sets the seconds that the format's bare numbers count in one column. */
    public void countsIn(String column, BigDecimal seconds) {
        columnUnits.put(column, seconds);
    }

    /** Says that a program wrote the numbers, with a decimal point whatever its locale. */
    public void usesDecimalPoint() {
        mark = mark == null ? '.' : mark;
    }

    public String name(int column) {
        return names.get(column);
    }

    /** The line of the first row. */
    public long firstRow() {
        return firstRow;
    }

    /** A column's cells in the first rows. */
    public List<String> sampleOf(int column) {
        return sample.stream()
                .filter(row -> column >= 0 && column < row.size())
                .map(row -> row.get(column))
                .toList();
    }

    /** As {@link #find}, but failing that a name may have a unit after it. */
    public int findTimes(String... candidates) {
        int at = find(candidates);
        for (int i = 0; at < 0 && i < candidates.length; i++) {
            String candidate = candidates[i];
            List<String> found = names.stream()
                    .filter(name -> name.startsWith(candidate)
                            && TimeUnits.withoutUnit(name).equals(candidate))
                    .toList();
            at = found.size() == 1 ? names.indexOf(found.get(0)) : -1;
        }
        return at;
    }

    /** The column that the user means by a name or a position. {@code purpose} ends the error if there is none. */
    public int chosen(String word, String purpose) {
        int at = find(key(word));
        if (at < 0 && isPosition(word) && Integer.parseInt(word) <= size()) {
            return Integer.parseInt(word) - 1;
        }
        if (at < 0) {
            throw sink.error(line, "there is no column '" + word + "' " + purpose + choices());
        }
        return at;
    }

    /** Whether the user chooses rows by this column. */
    public boolean hasCondition(int column) {
        return sink.options().selection().where().stream()
                .anyMatch(condition -> chosen(condition.column(), "for " + Remedy.WHERE) == column);
    }

    /** Hands on the rows that meet the user's conditions, and counts the others. */
    public Consumer<Row> where(Consumer<Row> reader) {
        return RowSelector.where(this, sink, reader);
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

    /** As {@link #find}, for a column that is not needed, so that two of one name are no fault. */
    public int findFirst(String... candidates) {
        return Arrays.stream(candidates)
                .mapToInt(names::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** The column that the user chose for a role, or else the first of the usual ones. */
    public int role(String role, String... usual) {
        asked.add(role);
        String chosen = sink.options().columns().get(role);
        if (chosen == null) {
            return findTimes(usual);
        }
        if (!role.equals("class") && ITEM.matcher(chosen).find()) {
            sink.warn("'" + chosen
                    + "' is one item of a list in each record. If the other items are jobs too, they are left out.");
        }
        return key(chosen).equals("none") ? find("none") : chosen(chosen, "to be the " + role);
    }

    /** A column of times or durations. */
    public ColumnParser times(String role, String... usual) {
        int index = role(role, usual);
        if (index < 0) {
            return column(index);
        }
        TimeColumn column = new TimeColumn(this, sink, index);
        return switch (role) {
            case "arrival" -> column.stamps(false);
            case "start", "end" -> column.stamps(true);
            case "service", "response", "estimate" ->
                column.durations(sink.options().units().service());
            case "wait" -> column.durations(sink.options().units().waiting());
            default -> column.durations(null);
        };
    }

    /** A column of points in time, whatever role the user gave it. */
    public ColumnParser stamps(int column) {
        return new TimeColumn(this, sink, column).stamps(false);
    }

    /** Refuses durations of no stated unit beside stamps that count parts of a second, as they may count either. */
    public void requireUnit(ColumnParser stamps, ColumnParser duration) {
        if (duration.unitInferred() && stamps.unitInferred() && !stamps.countsSeconds()) {
            throw sink.error(
                    firstRow,
                    "'" + stamps.name() + "' counts parts of a second, but nothing says what '" + duration.name()
                            + "' counts; give " + Remedy.SERVICE_UNIT + " s, ms, us or ns");
        }
    }

    /** A column of plain numbers. */
    public ColumnParser numbers(String role, String... usual) {
        return column(role(role, usual));
    }

    /** The columns of a job's width, which has one of these names, and of its estimate. */
    public WidthColumns widthColumns(String... usual) {
        return new WidthColumns(this, sink, usual);
    }

    /** Notes a row's width and estimate, and gives what its run time is multiplied by: 1, unless the user asked for more. */
    public ToDoubleFunction<Row> width(String... usual) {
        return widthColumns(usual)::read;
    }

    /** Reads each row's class, id and owner. It is asked for last, and refuses any role that the format has not used. */
    public Function<Row, TraceBuilder.JobIdentity> who(
            List<String> usualClass, List<String> usualId, List<String> usualOwner) {
        List<Selection.Rule> rules = sink.options().selection().classify();
        int classIndex = role("class", rules.isEmpty() ? usualClass.toArray(String[]::new) : new String[] {"class"});
        int id = role("id", usualId.toArray(String[]::new));
        int owner = role("owner", usualOwner.toArray(String[]::new));
        for (String role : sink.options().columns().keySet()) {
            if (!asked.contains(role)) {
                throw sink.error("a column for '" + role + "' has no use here; "
                        + (role.equals("processors") ? "add " + Remedy.SERVICE + " processor-time" : "leave it out"));
            }
        }
        if (classIndex >= 0 && !names.get(classIndex).equals("class")) {
            sink.note("The class is the column '" + names.get(classIndex) + "'; " + Remedy.CLASS + " chooses another.");
        }
        if (!rules.isEmpty()) {
            Function<Row, @Nullable String> classifier = RowSelector.classifier(this, sink, rules, classIndex);
            return row -> new TraceBuilder.JobIdentity(classifier.apply(row), row.text(id), row.text(owner));
        }
        return row -> new TraceBuilder.JobIdentity(row.name(classIndex), row.text(id), row.text(owner));
    }

    public InputException missing(String name, String role) {
        return sink.error(
                line,
                "the header has no column '" + name + "'; say which it is with " + Remedy.COLUMNS + " " + role + "=NAME"
                        + choices() + (role.equals("processors") ? "" : ". " + ColumnSuggestions.advice(this)));
    }

    /** Whether the user's word for a column is a position, counted from 1. */
    public static boolean isPosition(String word) {
        return word.matches("[1-9]\\d{0,5}");
    }

    /** The unit that the format gives a column; null if it gives none. */
    @Nullable
    BigDecimal formatUnit(String column) {
        return columnUnits.containsKey(column) ? columnUnits.get(column) : unit;
    }

    Stream<String> sampleCells() {
        return sample.stream().flatMap(List::stream);
    }

    char mark() {
        if (mark == null) {
            mark = ValueParser.decimalMark(sampleCells());
        }
        return mark;
    }

    private ColumnParser column(int index) {
        return new ColumnParser(
                index, index < 0 ? "" : names.get(index), BigDecimal.ONE, index < 0 ? '.' : mark(), false, null);
    }

    private String choices() {
        return ". The columns are " + String.join(", ", names.subList(0, Math.min(MAX_LISTED, size())))
                + (size() > MAX_LISTED ? ", ..." : "");
    }
}
