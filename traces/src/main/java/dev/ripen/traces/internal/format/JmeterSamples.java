package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Drops the rows of JMeter that repeat the time of others: the parts of a sample, and the sums of transactions. */
final class JmeterSamples implements Consumer<Row> {
    private static final List<String> FIELDS = List.of(
            "timestamp", "elapsed", "label", "responsecode", "responsemessage", "threadname", "datatype", "success");
    private static final String TRANSACTION = "Number of samples in transaction";
    private static final Pattern PART = Pattern.compile("(?:-\\d++)++");
    private static final int MAX_THREADS = 200_000;

    /** A thread's last whole sample. */
    private record Sample(String label, Timestamp end) {}

    private final Map<String, Sample> latest = new HashMap<>();
    private final Consumer<Row> jobs;
    private final TraceBuilder sink;
    private final ColumnParser start;
    private final ColumnParser elapsed;
    private final int label;
    private final int thread;
    private final int message;
    private final boolean onlyTransactions;

    JmeterSamples(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        this.jobs = jobs;
        this.sink = sink;
        start = header.stamps(header.find("timestamp"));
        elapsed = header.numbers("elapsed", "elapsed");
        label = header.find("label");
        thread = header.find("threadname");
        message = header.find("responsemessage");
        onlyTransactions = header.sampleOf(message).stream().allMatch(text -> text.startsWith(TRANSACTION));
    }

    /** The table of samples, with or without its header. */
    static Optional<TableLayout> find(List<String> head) {
        return DelimitedFormat.naming(head, "timestamp", "elapsed", "label")
                .or(() -> TableLayout.shaped(
                                head,
                                List.of(),
                                cells -> cells.size() >= FIELDS.size()
                                        && cells.get(0).matches("\\d{13}")
                                        && cells.get(1).matches("\\d++")
                                        && cells.get(7).matches("true|false")
                                        && cells.get(6).matches("text|bin|"))
                        .filter(layout -> !layout.headed())
                        .map(layout -> new TableLayout(
                                layout.separator(),
                                Stream.concat(
                                                FIELDS.stream(),
                                                layout.names().stream().skip(FIELDS.size()))
                                        .toList(),
                                layout.above(),
                                false)));
    }

    @Override
    public void accept(Row row) {
        if (!onlyTransactions && row.raw(message).startsWith(TRANSACTION)) {
            sink.skip("transaction total");
            return;
        }
        if (start.missing(row) || elapsed.missing(row)) {
            jobs.accept(row);
            return;
        }
        String name = row.raw(label);
        Timestamp time = start.stamp(row);
        Sample parent = latest.get(row.raw(thread));
        if (parent != null
                && name.startsWith(parent.label)
                && PART.matcher(name)
                        .region(parent.label.length(), name.length())
                        .matches()
                && time.compareTo(parent.end) <= 0) {
            sink.skip("sub-sample");
            return;
        }
        jobs.accept(row);
        if (latest.size() == MAX_THREADS) {
            // A sample's parts follow it at once, so old threads are not missed.
            latest.clear();
        }
        latest.put(row.raw(thread), new Sample(name, time.plus(Timestamp.ofSeconds(elapsed.amount(row) / 1000))));
    }
}
