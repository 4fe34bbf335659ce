package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TimeUnits;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * What the columns of one program's files mean.
 *
 * @param roles the columns that may play each role, the preferred one first
 * @param units the seconds that a bare 1 stands for, by column
 * @param queueing whether the durations hold the time that a job waited as well
 * @param stage what stands between the rows of the file and those that are jobs
 */
record Preset(Map<String, List<String>> roles, Map<String, BigDecimal> units, Queueing queueing, Stage stage) {
    /** What a logged duration holds of the time that the job spent in a queue. */
    enum Queueing {
        UNKNOWN,
        INCLUDED,
        /** The clock starts when a worker takes the job. */
        LEFT_OUT
    }

    /** Drops or joins rows, and hands on those that are jobs. */
    interface Stage {
        Consumer<Row> before(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink);

        /** This stage, followed by another that sees only the rows that the user's conditions keep. */
        default Stage around(Stage inner) {
            return (jobs, header, sink) -> before(header.where(inner.before(jobs, header, sink)), header, sink);
        }
    }

    /** A table whose columns are named for their roles. */
    static final Preset PLAIN =
            of("arrival=arrival service=service size=size start=start|started|started_at|start_time end=end wait="
                    + TraceWriter.WAIT + " class=class id=id owner=owner");

    /** A preset from words such as {@code end=msec|time_local}. */
    static Preset of(String roles) {
        return new Preset(
                Arrays.stream(roles.split(" ", -1))
                        .map(role -> role.split("=", -1))
                        .collect(Collectors.toMap(sides -> sides[0], sides -> List.of(sides[1].split("\\|", -1)))),
                Map.of(),
                Queueing.UNKNOWN,
                (jobs, header, sink) -> jobs);
    }

    Preset counting(String unit, String... columns) {
        Map<String, BigDecimal> all = new HashMap<>(units);
        Arrays.stream(columns)
                .forEach(column -> all.put(column, TimeUnits.of(unit).orElseThrow()));
        return new Preset(roles, all, queueing, stage);
    }

    Preset withQueueing() {
        return with(Queueing.INCLUDED);
    }

    Preset with(Queueing kind) {
        return new Preset(roles, units, kind, stage);
    }

    Preset through(Stage rows) {
        return new Preset(roles, units, queueing, rows);
    }

    /** Keeps the rows that have a value in the first of these columns, unless the user has a condition on it. */
    Preset only(String value, String reason, String... columns) {
        return through((jobs, header, sink) -> {
            int column = header.find(columns);
            if (header.hasCondition(column)) {
                return stage.before(jobs, header, sink);
            }
            Consumer<Row> next = stage.before(jobs, header, sink);
            return row -> {
                if (row.raw(column).equals(value)) {
                    next.accept(row);
                } else {
                    sink.skip(reason);
                }
            };
        });
    }

    List<String> columns(String role) {
        return roles.getOrDefault(role, List.of());
    }
}
