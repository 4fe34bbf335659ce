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

/** Lists of GPU jobs in the style of Philly, as Tiresias and its followers write them. */
final class PhillyFormat extends DelimitedFormat {
    PhillyFormat() {
        super("philly", "a header that names submit_time and duration");
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return naming(head, "submit_time", "duration");
    }

    @Override
    Consumer<Row> reader(ColumnResolver header, TraceBuilder sink) {
        ColumnParser submit = header.times("arrival", "submit_time");
        ColumnParser duration = header.times("service", "duration");
        header.requireUnit(submit, duration);
        ToDoubleFunction<Row> width = header.width("num_gpu", "num_gpus", "gpu_num");
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of("class"), List.of("job_id"), List.of("user"));
        return row -> sink.job(
                submit.stamp(row), duration.amount(row) * width.applyAsDouble(row), who.apply(row), Double.NaN);
    }
}
