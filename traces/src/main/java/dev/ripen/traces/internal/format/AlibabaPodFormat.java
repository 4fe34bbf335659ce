package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The pod lists of Alibaba's 2023 GPU trace. */
final class AlibabaPodFormat extends DelimitedFormat {
    AlibabaPodFormat() {
        super("alibaba-pods", "a header that names creation_time, scheduled_time and deletion_time");
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return naming(head, "creation_time", "scheduled_time", "deletion_time");
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        header.countsIn(BigDecimal.ONE);
        ColumnParser created = header.times("arrival", "creation_time");
        ColumnParser scheduled = header.times("start", "scheduled_time");
        ColumnParser deleted = header.times("end", "deletion_time");
        ToDoubleFunction<Row> width = header.width("num_gpu");
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of("qos"), List.of("name"), List.of());
        return row -> {
            Timestamp arrival = created.stamp(row);
            if (scheduled.blank(row)) {
                sink.skip("never scheduled");
            } else if (deleted.blank(row)) {
                sink.skip("still running");
            } else {
                Timestamp start = scheduled.stamp(row);
                sink.job(
                        arrival,
                        deleted.stamp(row).since(start) * width.applyAsDouble(row),
                        who.apply(row),
                        start.since(arrival));
            }
        };
    }
}
