package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Counts a call once where Zipkin has a client's span and a shared server's span with one id. The server's is the job. */
final class SharedSpans implements Consumer<Row> {
    private static final int MAX_HELD = 100_000;
    private static final String REASON = "client side of a shared span";

    private final Map<String, List<String>> clients = new LinkedHashMap<>();
    private final Set<String> servers = new LinkedHashSet<>();
    private final Consumer<Row> jobs;
    private final TraceBuilder sink;
    private final int trace;
    private final int id;
    private final int kind;

    SharedSpans(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        this.jobs = jobs;
        this.sink = sink;
        trace = header.find("traceid");
        id = header.find("id");
        kind = header.find("kind");
        sink.atEnd(
                () -> clients.values().stream().takeWhile(cells -> !sink.full()).forEach(this::hand));
    }

    @Override
    public void accept(Row row) {
        String call = row.raw(trace) + "/" + row.raw(id);
        if (!row.is(kind, "CLIENT")) {
            if (clients.remove(call) != null) {
                sink.skip(REASON);
            } else if (row.is(kind, "SERVER") && servers.add(call) && servers.size() > MAX_HELD) {
                servers.remove(servers.iterator().next());
            }
            jobs.accept(row);
        } else if (servers.remove(call) || clients.put(call, row.cells()) != null) {
            sink.skip(REASON);
        } else if (clients.size() > MAX_HELD) {
            hand(Objects.requireNonNull(
                    clients.remove(clients.keySet().iterator().next())));
        }
    }

    private void hand(List<String> cells) {
        Row row = new Row();
        row.set(cells);
        jobs.accept(row);
    }
}
