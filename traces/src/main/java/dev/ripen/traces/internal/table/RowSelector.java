package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.Selection;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The user's conditions and class rules, bound to the columns of a table. */
final class RowSelector {
    private RowSelector() {}

    /** Hands on the rows that meet every condition, and counts the others by the first that they fail. */
    static Consumer<Row> where(ColumnResolver header, TraceBuilder sink, Consumer<Row> reader) {
        Consumer<Row> chain = reader;
        List<Selection.Condition> conditions = sink.options().selection().where();
        for (int i = conditions.size() - 1; i >= 0; i--) {
            Predicate<Row> test = bind(conditions.get(i), header, Remedy.WHERE.toString());
            String reason =
                    "left out by " + Remedy.WHERE + " " + conditions.get(i).text();
            Consumer<Row> next = chain;
            chain = row -> {
                if (test.test(row)) {
                    next.accept(row);
                } else {
                    sink.skip(reason);
                }
            };
        }
        return chain;
    }

    /** The class of the first rule that a row matches, or else the one in this column. */
    static Function<Row, @Nullable String> classifier(
            ColumnResolver header, TraceBuilder sink, List<Selection.Rule> rules, int column) {
        List<Predicate<Row>> tests = rules.stream()
                .map(rule -> bind(rule.condition(), header, Remedy.CLASSIFY.toString()))
                .toList();
        boolean[] used = new boolean[rules.size()];
        sink.atEnd(() -> IntStream.range(0, used.length)
                .filter(i -> !used[i] && rules.get(i).condition() != null)
                .forEach(i -> sink.warn("A " + Remedy.CLASSIFY + " rule for '"
                        + rules.get(i).className() + "' took no job. Check its condition, and the rules before it.")));
        return row -> {
            for (int i = 0; i < tests.size(); i++) {
                if (tests.get(i).test(row)) {
                    used[i] = true;
                    return rules.get(i).className();
                }
            }
            return row.name(column);
        };
    }

    private static Predicate<Row> bind(Selection.@Nullable Condition condition, ColumnResolver header, String flag) {
        if (condition == null) {
            return row -> true;
        }
        int column = header.chosen(condition.column(), "for " + flag);
        // Bytes of another code page could never equal the user's letters, so they are refused where they would matter.
        boolean ascii = condition.text().chars().allMatch(c -> c < 128);
        return row -> condition.test().test(ascii ? row.raw(column) : Objects.requireNonNullElse(row.text(column), ""));
    }
}
