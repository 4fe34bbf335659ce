package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of a file whose records name their own fields. One thread calls it at a time. */
final class KeyedColumns {
    private static final int MAX_COLUMNS = 2000;
    private static final int MAX_SPELLINGS = 10_000;

    /** A file whose first lines hold this many characters may go on beyond them. */
    private static final int LONG_HEAD = 1 << 15;

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Map<String, Integer> spellings = new HashMap<>();
    private final Map<Integer, String> unseen = new TreeMap<>();

    /** Adds a key that the first records have, or that the format does. */
    void add(String key) {
        if (columns.size() < MAX_COLUMNS) {
            columns.putIfAbsent(ColumnResolver.key(key), columns.size());
        }
    }

    /** Adds the keys that the user named and that the first records lack, as later ones may have them. */
    void expect(List<String> head, ReadOptions options) {
        if (!isLong(head)) {
            return;
        }

        Stream.concat(
                        options.columns().entrySet().stream()
                                .filter(role -> !role.getKey().equals("arrival"))
                                .map(Map.Entry::getValue),
                        options.selection().columns())
                .map(ColumnResolver::key)
                .filter(name -> !name.equals("none") && !ColumnResolver.isPosition(name))
                .forEach(name -> {
                    if (columns.putIfAbsent(name, columns.size()) == null) {
                        unseen.put(columns.size() - 1, name);
                    }
                });
    }

    List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** A record in which every field is empty. */
    List<String> blank() {
        String[] cells = new String[columns.size()];
        Arrays.fill(cells, "");
        return Arrays.asList(cells);
    }

    /** Sets a field of a record, if its key is a column. */
    void put(List<String> cells, String key, String value) {
        Integer column = spellings.get(key);
        if (column == null) {
            column = columns.getOrDefault(ColumnResolver.key(key), -1);
            unseen.remove(column);
            if (spellings.size() < MAX_SPELLINGS && key.length() < MAX_COLUMNS) {
                spellings.put(key, column);
            }
        }
        if (column >= 0) {
            cells.set(column, value);
        }
    }

    /** Refuses a key that the user named and that no record had. */
    void finish(TraceBuilder sink) {
        if (!unseen.isEmpty()) {
            throw sink.error(
                    "no record has the key '" + unseen.values().iterator().next() + "'. The first ones have "
                            + names().stream()
                                    .filter(name -> !unseen.containsValue(name))
                                    .limit(30)
                                    .collect(Collectors.joining(", ")));
        }
    }

    /** Whether the file may go on beyond these lines. */
    static boolean isLong(List<String> head) {
        return head.stream().mapToInt(String::length).sum() >= LONG_HEAD;
    }
}
