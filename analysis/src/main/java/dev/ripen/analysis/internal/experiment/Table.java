package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.metric.Unit;
import java.util.List;

/**
 * Figures that only some runs have, such as results by stage or by size. Every report shows any table.
 *
 * @param key its name in JSON
 * @param rows each cell is a {@link String} or a {@link Number}; NaN is an undefined figure
 */
public record Table(String key, String title, List<Column> columns, List<List<Object>> rows) {

    /** A column, with its name in JSON and its heading. */
    public record Column(String key, String heading, Unit unit) {}
}
