package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.ExternalSorter;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.Repeats;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns Chrome trace events into complete ones, and names a thread by pid/tid. Events need not be in order, so begins and
 * ends are sorted by time and then paired: by thread, or if they are asynchronous by category and id.
 */
final class ChromeEvents implements Consumer<Row> {
    private static final int MAX_OPEN = 100_000;

    /** A begin or an end. */
    private record Edge(Timestamp time, List<String> cells) {}

    private static final ExternalSorter.Codec<Edge> CODEC = new ExternalSorter.Codec<>() {
        @Override
        public void write(Edge edge, DataOutput out) throws IOException {
            out.writeLong(edge.time.seconds());
            out.writeLong(edge.time.attos());
            out.writeInt(edge.cells.size());
            for (String cell : edge.cells) {
                out.writeUTF(cell.substring(0, Math.min(cell.length(), Short.MAX_VALUE / 2)));
            }
        }

        @Override
        public Edge read(DataInput in) throws IOException {
            Edge edge = new Edge(new Timestamp(in.readLong(), in.readLong()), new ArrayList<>());
            for (int left = in.readInt(); left > 0; left--) {
                edge.cells.add(in.readUTF());
            }
            return edge;
        }
    };

    private final ExternalSorter<Edge> edges = new ExternalSorter<>(Comparator.comparing(Edge::time), CODEC);
    private final Map<String, Deque<Edge>> open = new HashMap<>();
    private final Consumer<Row> jobs;
    private final TraceBuilder sink;
    private final int phase;
    private final int process;
    private final int thread;
    private final int duration;
    private final int[] operation;
    private final ColumnParser time;
    private final Row event = new Row();
    private int openCount;

    ChromeEvents(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        this.jobs = jobs;
        this.sink = sink;
        phase = header.find("ph");
        process = header.find("pid");
        thread = header.find("tid");
        duration = header.find("dur");
        operation = Stream.of("cat", "scope", "id", "id2.local", "id2.global")
                .mapToInt(header::find)
                .toArray();
        time = header.numbers("ts", "ts");
        sink.repeats(sink.options().maps("owner") ? Repeats.NONE : Repeats.NESTED);
        sink.atEnd(this::pair);
    }

    @Override
    public void accept(Row row) {
        switch (row.raw(phase)) {
            case "X" -> hand(row.cells(), threadOf(row));
            case "B", "E", "b", "e", "S", "F" -> edges.add(new Edge(time.stamp(row), row.cells()));
            default -> sink.skip("event with no duration");
        }
    }

    private void pair() {
        edges.finish();
        try (edges;
                ExternalSorter.Cursor<Edge> cursor = edges.read()) {
            for (Edge edge = cursor.next(); edge != null && !sink.full(); edge = cursor.next()) {
                event.set(edge.cells);
                boolean async = !event.is(phase, "B") && !event.is(phase, "E");
                String track = async
                        ? Arrays.stream(operation)
                                .mapToObj(event::raw)
                                .collect(Collectors.joining(" ", event.raw(process), ""))
                        : threadOf(event);
                if (!"BbS".contains(event.raw(phase))) {
                    end(edge, track, async);
                } else if (++openCount > MAX_OPEN) {
                    throw sink.error(
                            "more than " + MAX_OPEN + " events begin and do not end; choose some with " + Remedy.WHERE);
                } else {
                    open.computeIfAbsent(track, key -> new ArrayDeque<>()).push(edge);
                }
            }
        }
        open.values().forEach(begun -> begun.forEach(edge -> sink.skip("unfinished")));
    }

    private void end(Edge end, String track, boolean async) {
        Deque<Edge> begun = open.get(track);
        if (begun == null) {
            sink.skip("end with no begin");
            return;
        }
        Edge begin = begun.pop();
        openCount--;
        if (begun.isEmpty()) {
            open.remove(track);
        } else if (async) {
            sink.skip("nested event");
            return;
        }
        if (duration < 0) {
            throw sink.error("it has begin and end events one to a line; put them in one array, as with jq -s .");
        }
        begin.cells.set(duration, end.time.minus(begin.time).exact().toPlainString());
        // Asynchronous work overlaps on its thread without being nested, so it has no owner.
        hand(begin.cells, async ? "" : track);
    }

    private String threadOf(Row row) {
        return row.raw(process) + "/" + row.raw(thread);
    }

    private void hand(List<String> cells, String owner) {
        if (thread >= 0 && sink.options().selection().columns().noneMatch("tid"::equals)) {
            cells.set(thread, owner);
        }
        event.set(cells);
        jobs.accept(event);
    }
}
