package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Where the table lies in a file of separated values.
 *
 * @param names of the columns, as {@link ColumnResolver#key} spells them
 * @param above the number of lines before the first row
 * @param headed whether the last of those lines is the header
 */
public record TableLayout(char separator, List<String> names, int above, boolean headed) implements Table {
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|');

    private static final Pattern FIGURE = Pattern.compile("[-+]?\\d[-\\d.,:/ TZeE+]*+[a-zµ]{0,3}");

    /** The table under the first line that has the wanted names. */
    public static Optional<TableLayout> under(List<String> head, Predicate<List<String>> wanted) {
        for (int line = 0; line < Math.min(SEARCHED, head.size()); line++) {
            for (char separator : SEPARATORS) {
                List<String> names = keys(head.get(line), separator);
                if (names.size() > 1 && wanted.test(names)) {
                    return Optional.of(new TableLayout(separator, names, line + 1, true));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * The table that has a row of this shape near its top. It needs no header: lines without a figure are passed over,
     * and the columns take the given names, or with none those of a header or their positions.
     */
    public static Optional<TableLayout> shaped(List<String> head, List<String> given, Predicate<List<String>> shape) {
        return under(head, shape).map(found -> {
            int above = 0;
            while (above < found.above - 1
                    && cells(head.get(above), found.separator).stream().noneMatch(TableLayout::isFigure)) {
                above++;
            }
            List<String> header = above == 0 ? List.of() : keys(head.get(above - 1), found.separator);
            boolean headed = header.size() == found.names.size();
            List<String> positions = Table.positions(found.names.size());
            return new TableLayout(
                    found.separator, !given.isEmpty() ? given : headed ? header : positions, above, headed);
        });
    }

    /** The first of the widest lines, taken for a header, so that an error can say what it lacks. */
    public static Optional<TableLayout> widest(List<String> head) {
        int most = head.stream()
                .limit(SEARCHED)
                .flatMapToInt(line -> SEPARATORS.stream()
                        .mapToInt(separator -> cells(line, separator).size()))
                .max()
                .orElse(0);
        return under(head, names -> names.size() == most);
    }

    /** Whether a cell looks like a number, a duration or a date. */
    public static boolean isFigure(String cell) {
        return FIGURE.matcher(cell).matches();
    }

    @Override
    public ColumnResolver header(List<String> head, TraceBuilder sink) {
        Table.noteTitles(head, headed ? above - 1 : above, sink);
        List<List<String>> sample = head.stream()
                .skip(above)
                .limit(SAMPLED)
                .map(line -> cells(line, separator))
                .toList();
        return new ColumnResolver(names, Math.max(1, above), above + 1L, sample, sink);
    }

    @Override
    public void forEach(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException {
        forEachRagged(text, sink, row -> {
            checkWidth(row);
            reader.accept(row);
        });
    }

    /** As {@link #forEach}, for a reader that checks the number of fields itself. */
    public void forEachRagged(PeekableLineReader text, TraceBuilder sink, Consumer<Row> reader) throws IOException {
        for (int line = 0; line < above; line++) {
            text.next();
        }
        new CsvRows(this, sink, reader).read(text);
    }

    /** Refuses a row with too few or too many fields. Empty ones at the end do not count. */
    public void checkWidth(Row row) {
        if (row.size() == names.size()) {
            return;
        }
        int unnamed = names.get(names.size() - 1).isEmpty() ? 1 : 0;
        if (row.size() < names.size() - unnamed || row.filled() > names.size()) {
            throw new MalformedRowException(
                    "the table has " + names.size() + " fields, but this row has " + row.size() + "; "
                            + (row.size() > names.size()
                                    ? "put a field that holds the separator in quotes"
                                    : "mend or remove it"));
        }
    }

    private static List<String> keys(String line, char separator) {
        // Some programs write their header as a comment.
        return cells(line.startsWith("#") ? line.substring(1) : line, separator).stream()
                .map(ColumnResolver::key)
                .toList();
    }

    /** A rough split, for looking at the first lines. */
    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int at = 0; at <= line.length(); at++) {
            char c = at < line.length() ? line.charAt(at) : separator;
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().replace('\u00a0', ' ').strip());
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        return cells;
    }
}
