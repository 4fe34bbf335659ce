package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.Column;
import dev.ripen.traces.internal.table.Header;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.Sheet;
import dev.ripen.traces.internal.trace.TraceSink;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Lists of GPU jobs in the style of Philly, as Tiresias and its followers write them. */
final class PhillyFormat extends SheetFormat {
    PhillyFormat() {
        super("philly", "a header that names submit_time and duration");
    }

    @Override
    Optional<Sheet> find(List<String> head) {
        return naming(head, "submit_time", "duration");
    }

    @Override
    Consumer<Row> reader(Header header, TraceSink sink) {
        Column submit = header.times("arrival", "submit_time");
        Column duration = header.times("service", "duration");
        ToDoubleFunction<Row> width = header.width("num_gpu", "num_gpus", "gpu_num");
        Function<Row, TraceSink.Who> who = header.who(List.of("class"), List.of("job_id"), List.of("user"));
        return row -> sink.job(
                submit.stamp(row), duration.amount(row) * width.applyAsDouble(row), who.apply(row), Double.NaN);
    }
}
