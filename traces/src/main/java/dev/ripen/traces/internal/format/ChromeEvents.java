package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.Repeats;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns Chrome trace events into complete ones: it joins each begin with its end, and names a thread by pid/tid. */
final class ChromeEvents implements Consumer<Row> {
    private static final int MAX_OPEN = 100_000;

    private final Map<String, Deque<List<String>>> open = new HashMap<>();
    private final Consumer<Row> jobs;
    private final TraceBuilder sink;
    private final int width;
    private final int phase;
    private final int process;
    private final int thread;
    private final int duration;
    private final ColumnParser time;
    private final Row complete = new Row();
    private int openCount;

    ChromeEvents(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        this.jobs = jobs;
        this.sink = sink;
        width = header.size();
        phase = header.find("ph");
        process = header.find("pid");
        thread = header.find("tid");
        duration = header.find("dur");
        time = header.numbers("ts", "ts");
        sink.repeats(sink.options().maps("owner") ? Repeats.NONE : Repeats.NESTED);
        sink.atEnd(() -> open.values().forEach(begun -> begun.forEach(event -> sink.skip("unfinished"))));
    }

    @Override
    public void accept(Row row) {
        String owner = row.raw(process) + "/" + row.raw(thread);
        switch (row.raw(phase)) {
            case "X" -> hand(cells(row), owner);
            case "B" -> {
                if (++openCount > MAX_OPEN) {
                    throw sink.error("more than " + MAX_OPEN + " events begin and do not end; sort the events by time");
                }
                open.computeIfAbsent(owner, key -> new ArrayDeque<>()).push(cells(row));
            }
            case "E" -> end(row, owner);
            default -> sink.skip("event with no duration");
        }
    }

    private void end(Row row, String owner) {
        Deque<List<String>> begun = open.get(owner);
        if (begun == null) {
            sink.skip("end with no begin");
            return;
        }
        List<String> cells = begun.pop();
        openCount--;
        if (begun.isEmpty()) {
            open.remove(owner);
        }
        complete.set(cells);
        if (duration < 0) {
            throw sink.error("it has begin and end events one to a line; put them in one array, as with jq -s .");
        }
        cells.set(duration, time.stamp(row).minus(time.stamp(complete)).exact().toPlainString());
        hand(cells, owner);
    }

    private void hand(List<String> cells, String owner) {
        if (thread >= 0 && sink.options().selection().columns().noneMatch("tid"::equals)) {
            cells.set(thread, owner);
        }
        complete.set(cells);
        jobs.accept(complete);
    }

    private List<String> cells(Row row) {
        return IntStream.range(0, width).mapToObj(row::raw).collect(Collectors.toCollection(ArrayList::new));
    }
}
