package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Alibaba's batch_task tables. Those of 2017 and 2018 have much the same fields, in different orders. */
final class AlibabaBatchFormat extends DelimitedFormat {
    static final TraceFormat OF_2017 = new AlibabaBatchFormat(
            "alibaba-2017", List.of("start", "end", "job", "task", "instances", "status", "cpu", "memory"));
    static final TraceFormat OF_2018 = new AlibabaBatchFormat(
            "alibaba-2018", List.of("task", "instances", "job", "type", "status", "start", "end", "cpu", "memory"));

    private static final Set<String> STATUSES =
            Set.of("terminated", "running", "waiting", "failed", "cancelled", "ready");

    /** A core, in the unit of the cpu field. */
    private static final double CORE = 100;

    private final List<String> fields;

    private AlibabaBatchFormat(String name, List<String> fields) {
        super(name, "the fields " + String.join(", ", fields));
        this.fields = fields;
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return TableLayout.shaped(
                head,
                fields,
                cells -> cells.size() == fields.size()
                        && STATUSES.contains(cells.get(fields.indexOf("status")))
                        && whole(cells, fields.indexOf("start"), fields.indexOf("end"), fields.indexOf("instances")));
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        header.countsIn(BigDecimal.ONE);
        ColumnParser start = header.times("arrival", "start");
        ColumnParser end = header.times("end", "end");
        ColumnParser cpu = header.numbers("cpu", "cpu");
        int status = header.find("status");
        boolean wide = sink.options().units().timesProcessors();
        ToDoubleFunction<Row> instances = header.width("instances");
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of("type"), List.of("task"), List.of("job"));
        return row -> {
            String state = ColumnResolver.key(row.raw(status));
            if (!STATUSES.contains(state)) {
                throw MalformedRowException.value("the status", row.raw(status), "which Alibaba does not use; mend it");
            } else if (!state.equals("terminated")) {
                sink.skip("status " + state);
            } else if (start.blank(row) || end.blank(row) || (wide && cpu.blank(row))) {
                sink.skip("empty field");
            } else if (!start.stamp(row).positive()) {
                sink.skip("created before the trace");
            } else if (end.stamp(row).compareTo(start.stamp(row)) < 0) {
                sink.skip("ends before it starts");
            } else {
                double cores = wide ? instances.applyAsDouble(row) * cpu.amount(row) / CORE : 1;
                sink.job(start.stamp(row), end.stamp(row).since(start.stamp(row)) * cores, who.apply(row), Double.NaN);
            }
        };
    }
}
