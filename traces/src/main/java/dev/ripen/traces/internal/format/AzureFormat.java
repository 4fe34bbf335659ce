package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The invocations of Azure Functions, 2021. A row gives the end of a call, so its arrival is a duration earlier. */
final class AzureFormat extends DelimitedFormat {
    AzureFormat() {
        super("azure-functions", "a header that names end_timestamp and duration");
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return naming(head, "end_timestamp", "duration");
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        ColumnParser end = header.times("end", "end_timestamp");
        ColumnParser duration = header.times("service", "duration");
        header.requireUnit(end, duration);
        ToDoubleFunction<Row> width = header.width();
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of(), List.of(), List.of("app"));
        return row -> sink.job(
                end.stamp(row).minus(duration.stamp(row)),
                duration.amount(row) * width.applyAsDouble(row),
                who.apply(row),
                Double.NaN);
    }
}
