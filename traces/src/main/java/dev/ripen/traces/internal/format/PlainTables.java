package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.DateParser;
import dev.ripen.traces.internal.table.JsonTable;
import dev.ripen.traces.internal.table.KeyedLines;
import dev.ripen.traces.internal.table.PrintedTable;
import dev.ripen.traces.internal.table.SpacedFields;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.table.TimeUnits;
import dev.ripen.traces.internal.trace.ReadOptions;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The formats in which the user says what the columns mean, or the columns are named for their roles. */
final class PlainTables {
    static final TableFormat CSV = new TableFormat(
            "csv",
            "fields parted by commas, semicolons, tabs or bars",
            (head, options) -> delimited(head, options)
                    .or(() -> TableLayout.under(head, names -> namesAny(names, options)))
                    .or(() -> TableLayout.widest(head)),
            Preset.PLAIN.through(SacctFormat::withoutSteps));
    static final TableFormat JSON = new TableFormat("json", "an object for each job", JsonTable::find, Preset.PLAIN);
    static final TableFormat LOGFMT = new TableFormat("logfmt", "lines of key=value", KeyedLines::logfmt, Preset.PLAIN);
    static final TableFormat LTSV =
            new TableFormat("ltsv", "lines of key:value, parted by tabs", KeyedLines::ltsv, Preset.PLAIN);
    static final TableFormat PRINTED = new TableFormat(
            "sql-table",
            "bars between its fields and a rule under its header",
            (head, options) -> PrintedTable.find(head),
            Preset.PLAIN);
    static final TableFormat SPACES = new TableFormat(
            "spaces",
            "fields parted by blanks",
            (head, options) -> spaced(head, options)
                    .or(() -> SpacedFields.shaped(head, cells -> cells.stream().anyMatch(TableLayout::isFigure))),
            Preset.PLAIN);

    private static final List<String> TIMES = List.of("arrival", "start", "end", "service", "response", "size");

    private PlainTables() {}

    /** Whether the user has said which columns hold the times. */
    static boolean mapped(ReadOptions options) {
        return options.maps("arrival", "service", "response", "end", "size");
    }

    /** The table of separated values that has all the columns that are needed. */
    static Optional<TableLayout> delimited(List<String> head, ReadOptions options) {
        return byPosition(options)
                ? TableLayout.shaped(head, List.of(), cells -> hasFigures(cells, options))
                : TableLayout.under(head, names -> namesAll(names, options));
    }

    /** The same for fields that are parted by blanks. */
    static Optional<Table> spaced(List<String> head, ReadOptions options) {
        return byPosition(options)
                ? SpacedFields.shaped(head, cells -> hasFigures(cells, options))
                : SpacedFields.under(head, names -> namesAll(names, options));
    }

    private static Stream<String> chosen(ReadOptions options) {
        return TIMES.stream().filter(options::maps).map(options.columns()::get).map(ColumnResolver::key);
    }

    private static boolean byPosition(ReadOptions options) {
        return chosen(options).count() > 1 && chosen(options).allMatch(ColumnResolver::isPosition);
    }

    private static boolean hasFigures(List<String> cells, ReadOptions options) {
        DateParser dates = new DateParser(true);
        return chosen(options).mapToInt(Integer::parseInt).allMatch(at -> {
            String cell = at <= cells.size() ? cells.get(at - 1).replace('_', '-') : "";
            return TableLayout.isFigure(cell.replace('t', 'T').replace('z', 'Z'))
                    || dates.isDate(cell)
                    || dates.isDate(cell.replaceAll("(?<=[\\d,@a-z])-(?!\\d\\d/)", " "))
                    || TimeUnits.compound(cell)
                            .or(() -> TimeUnits.compound(cell.toUpperCase(Locale.ROOT)))
                            .isPresent();
        });
    }

    /** Whether a header has the columns that the user named, and enough roles to give an arrival and a service. */
    private static boolean namesAll(List<String> names, ReadOptions options) {
        Predicate<String> has = role -> options.maps(role) || has(names, role);
        boolean begins = has.test("arrival") || has.test("start");
        boolean lasts = has.test("service")
                || options.maps("response", "size")
                || (has.test("size") && options.units().rate() != null);
        return chosen(options).filter(word -> !ColumnResolver.isPosition(word)).allMatch(names::contains)
                && (has.test("end") ? begins || lasts : begins && lasts);
    }

    private static boolean namesAny(List<String> names, ReadOptions options) {
        return Stream.concat(chosen(options), Stream.of("arrival", "service")).anyMatch(names::contains);
    }

    private static boolean has(List<String> names, String word) {
        return names.stream()
                .anyMatch(name -> name.equals(word)
                        || (name.startsWith(word) && TimeUnits.withoutUnit(name).equals(word)));
    }
}
