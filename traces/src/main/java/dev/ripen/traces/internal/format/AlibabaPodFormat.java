package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.Column;
import dev.ripen.traces.internal.table.Header;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.Sheet;
import dev.ripen.traces.internal.trace.Stamp;
import dev.ripen.traces.internal.trace.TraceSink;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The pod lists of Alibaba's 2023 GPU trace. */
final class AlibabaPodFormat extends SheetFormat {
    AlibabaPodFormat() {
        super("alibaba-pods", "a header that names creation_time, scheduled_time and deletion_time");
    }

    @Override
    Optional<Sheet> find(List<String> head) {
        return naming(head, "creation_time", "scheduled_time", "deletion_time");
    }

    @Override
    Consumer<Row> reader(Header header, TraceSink sink) {
        Column created = header.times("arrival", "creation_time");
        Column scheduled = header.times("start", "scheduled_time");
        Column deleted = header.times("end", "deletion_time");
        ToDoubleFunction<Row> width = header.width("num_gpu");
        Function<Row, TraceSink.Who> who = header.who(List.of("qos"), List.of("name"), List.of());
        return row -> {
            Stamp arrival = created.stamp(row);
            if (scheduled.blank(row)) {
                sink.skip("never scheduled");
            } else if (deleted.blank(row)) {
                sink.skip("still running");
            } else {
                Stamp start = scheduled.stamp(row);
                sink.job(
                        arrival,
                        deleted.stamp(row).since(start) * width.applyAsDouble(row),
                        who.apply(row),
                        start.since(arrival));
            }
        };
    }
}
