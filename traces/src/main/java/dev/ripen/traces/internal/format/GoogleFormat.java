package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Google's 2011 task_events. A job is one attempt at a task: its submit, schedule and end events. */
final class GoogleFormat extends DelimitedFormat {
    private static final List<String> FIELDS = List.of(
            "time",
            "missing",
            "job",
            "task",
            "machine",
            "event",
            "user",
            "scheduling_class",
            "priority",
            "cpu",
            "memory",
            "disk",
            "different_machine");
    private static final int JOB = 2;
    private static final int TASK = 3;
    private static final int EVENT = 5;
    private static final String AFTER_THE_TRACE = Long.toString(Long.MAX_VALUE);

    /** An attempt that has not ended. */
    private record Attempt(Timestamp submitted, @Nullable Timestamp scheduled) {}

    GoogleFormat() {
        super("google-2011", "13 fields and no header");
    }

    @Override
    Optional<TableLayout> find(List<String> head) {
        return TableLayout.shaped(
                head,
                FIELDS,
                cells -> cells.size() == FIELDS.size()
                        && whole(cells, 0, JOB, TASK, 8)
                        && cells.get(1).matches("[0-2]?")
                        && cells.get(EVENT).matches("[0-8]"));
    }

    @Override
    void read(TableLayout layout, PeekableLineReader text, TraceBuilder sink) throws IOException {
        ColumnResolver header = layout.header(text.head(), sink);
        Attempts attempts = reader(header, sink);
        layout.forEach(text, sink, header.where(attempts));
        if (!sink.full()) {
            attempts.open.forEach((task, attempt) -> sink.skip("still open at the end"));
        }
    }

    @Override
    Attempts reader(ColumnResolver header, TraceBuilder sink) {
        return new Attempts(header, sink);
    }

    static final class Attempts implements Consumer<Row> {
        private final Map<String, Attempt> open = new HashMap<>();
        private final TraceBuilder sink;
        private final ColumnParser time;
        private final ToDoubleFunction<Row> width;
        private final Function<Row, TraceBuilder.JobIdentity> who;

        Attempts(ColumnResolver header, TraceBuilder sink) {
            this.sink = sink;
            header.countsIn(new BigDecimal("1e-6"));
            time = header.times("arrival", "time");
            width = header.width("cpu");
            who = header.who(List.of("priority"), List.of(), List.of("user"));
        }

        @Override
        public void accept(Row row) {
            if (row.raw(0).equals(AFTER_THE_TRACE)) {
                sink.skip("event after the trace");
                return;
            }
            Timestamp now = time.stamp(row);
            String task = row.raw(JOB) + "/" + row.raw(TASK);
            switch (row.raw(EVENT)) {
                case "0" -> {
                    if (open.put(task, new Attempt(now, null)) != null) {
                        sink.skip("submitted again before it ended");
                    }
                }
                case "1" -> {
                    if (open.computeIfPresent(task, (key, attempt) -> new Attempt(attempt.submitted, now)) == null) {
                        sink.skip("event with no submit");
                    }
                }
                case "2", "3", "4", "5", "6" -> end(task, now, row);
                case "7", "8" -> sink.skip("update event");
                default ->
                    throw MalformedRowException.value("the event", row.raw(EVENT), "which is not from 0 to 8; mend it");
            }
        }

        private void end(String task, Timestamp now, Row row) {
            Attempt attempt = open.remove(task);
            if (attempt == null) {
                sink.skip("event with no submit");
            } else if (attempt.scheduled == null) {
                sink.skip("ended before being scheduled");
            } else if (!attempt.submitted.positive()) {
                sink.skip("submitted before the trace");
            } else if (sink.options().units().timesProcessors() && row.blank(FIELDS.indexOf("cpu"))) {
                sink.skip("unknown processors");
            } else {
                TraceBuilder.JobIdentity job = who.apply(row);
                sink.job(
                        attempt.submitted,
                        now.since(attempt.scheduled) * width.applyAsDouble(row),
                        new TraceBuilder.JobIdentity(job.className(), job.id() == null ? task : job.id(), job.owner()),
                        attempt.scheduled.since(attempt.submitted));
            }
        }
    }
}
