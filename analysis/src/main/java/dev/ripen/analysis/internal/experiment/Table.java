package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.metric.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Figures that only some runs have, such as results by stage or by size. Every report shows any table.
 *
 * @param key its name in JSON
 * @param rows each cell is a {@link String} or a {@link Number}; NaN is an undefined figure
 */
public record Table(String key, String title, List<Column> columns, List<List<Object>> rows) {

    /** This table as a reader sees it. */
    public Table shown() {
        int[] kept = IntStream.range(0, columns.size())
                .filter(i -> !columns.get(i).heading.isEmpty())
                .toArray();
        return new Table(
                key,
                title,
                Arrays.stream(kept).mapToObj(columns::get).toList(),
                rows.stream()
                        .map(row -> Arrays.stream(kept).mapToObj(row::get).toList())
                        .toList());
    }

    /** A column, with its name in JSON and its heading. One with no heading is only in the JSON. */
    public record Column(String key, String heading, Unit unit) {}
}
