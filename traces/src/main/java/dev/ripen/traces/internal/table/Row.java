package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.CsvFormulaEscaper;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.io.TextFiles;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of one row, without the blanks round them. It is reused, so that a number costs no string. */
public final class Row {
    private static final int REMEMBERED = 1 << 10;

    private final @Nullable String[] remembered = new String[REMEMBERED];
    private char[] chars = new char[256];
    private int[] starts = new int[32];
    private int[] ends = new int[32];
    private int stored;
    private int first;
    private int size;
    private int length;

    public int size() {
        return size;
    }

    /** Whether a field is empty. So is one that the row lacks, and column -1. */
    public boolean blank(int column) {
        return column < 0 || column >= size || start(column) == end(column);
    }

    public String raw(int column) {
        return blank(column) ? "" : new String(chars, start(column), end(column) - start(column));
    }

    /** Whether a field is this text. It builds no string unless the lengths agree. */
    public boolean is(int column, String text) {
        return !blank(column)
                && end(column) - start(column) == text.length()
                && chars[start(column)] == text.charAt(0)
                && raw(column).equals(text);
    }

    /** A field that holds the user's own text; null if it is empty. */
    public @Nullable String text(int column) {
        if (blank(column)) {
            return null;
        }
        String text = raw(column);
        if (text.indexOf(TextFiles.UNDECODABLE) >= 0) {
            throw MalformedRowException.value(
                    "field " + (column + 1),
                    text,
                    "in another encoding than the one expected; save the file as UTF-8, or name its code page, as"
                            + " with " + Remedy.ENCODING + " windows-1252");
        }
        return CsvFormulaEscaper.unguard(text);
    }

    /** As {@link #text}, for a column of few values: one that comes again is not built again. */
    public @Nullable String name(int column) {
        if (blank(column)) {
            return null;
        }
        int from = start(column);
        int count = end(column) - from;
        int slot = (31 * (31 * (31 * count + chars[from]) + chars[from + count / 2]) + chars[from + count - 1])
                & (REMEMBERED - 1);
        String known = remembered[slot];
        boolean same = known != null && known.length() == count;
        for (int i = 0; same && known != null && i < count; i++) {
            same = known.charAt(i) == chars[from + i];
        }
        if (same) {
            return known;
        }
        String text = text(column);
        remembered[slot] = chars[from] == '\'' || count > REMEMBERED ? null : text;
        return text;
    }

    /** A copy of the fields, which outlasts the row. */
    public List<String> cells() {
        return IntStream.range(0, size).mapToObj(this::raw).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Takes these fields. */
    public void set(List<String> cells) {
        clear();
        for (String cell : cells) {
            add(cell.toCharArray(), 0, cell.length());
        }
        select(0, stored);
    }

    /** Takes a line whose fields are parted by runs of blanks. */
    public void split(String line) {
        clear();
        char[] text = line.toCharArray();
        for (int from = 0, at = 0; at <= text.length; at++) {
            if (at == text.length || isBlank(text[at])) {
                if (at > from) {
                    add(text, from, at - from);
                }
                from = at + 1;
            }
        }
        select(0, stored);
    }

    /** Joins a field with the {@code surplus} after it, where the separator was part of its text. */
    public void join(int column, int surplus, char separator) {
        char[] joined = IntStream.rangeClosed(column, column + surplus)
                .mapToObj(this::raw)
                .collect(Collectors.joining(String.valueOf(separator)))
                .toCharArray();
        add(joined, 0, joined.length);
        stored--;
        size -= surplus;
        int at = first + column;
        for (int[] bounds : List.of(starts, ends)) {
            bounds[at] = bounds[stored];
            System.arraycopy(bounds, at + 1 + surplus, bounds, at + 1, size - column - 1);
        }
    }

    /** The number of fields up to the last one that is not empty. */
    int filled() {
        int count = size;
        while (count > 0 && blank(count - 1)) {
            count--;
        }
        return count;
    }

    /** Makes the row a stretch of the fields that have been added. */
    void select(int from, int to) {
        first = from;
        size = to - from;
    }

    int stored() {
        return stored;
    }

    /** An empty row with room for a little more than this one holds. */
    Row emptyOfLikeSize() {
        Row row = new Row();
        row.chars = new char[row.chars.length + length + length / 8];
        row.starts = new int[row.starts.length + stored];
        row.ends = new int[row.starts.length];
        return row;
    }

    void clear() {
        stored = 0;
        length = 0;
    }

    void add(char[] text, int offset, int count) {
        int from = offset;
        int to = offset + count;
        while (from < to && isBlank(text[from])) {
            from++;
        }
        while (from < to && isBlank(text[to - 1])) {
            to--;
        }
        if (stored == starts.length) {
            starts = Arrays.copyOf(starts, 2 * stored);
            ends = Arrays.copyOf(ends, 2 * stored);
        }
        if (length + count > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (length + count));
        }
        System.arraycopy(text, from, chars, length, to - from);
        starts[stored] = length;
        length += to - from;
        ends[stored++] = length;
    }

    int length() {
        return length + stored;
    }

    char[] chars() {
        return chars;
    }

    int start(int column) {
        return starts[first + column];
    }

    int end(int column) {
        return ends[first + column];
    }

    private static boolean isBlank(char c) {
        return (c <= ' ' && c != '\u001b') || c == '\u00a0' || c == '\ufeff';
    }
}
