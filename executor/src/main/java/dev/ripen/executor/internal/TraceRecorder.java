package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;

/**
 * Writes a row of a native trace for each task as it leaves. Any thread may {@link #record}, which never waits: a row
 * that finds the buffer full, the file at its bound or the disk failing is counted and left out.
 */
public final class TraceRecorder {
    private static final String HEADER = "arrival,service,class,owner,recorded_wait,outcome\n";
    private static final int BUFFERED_ROWS = 1 << 16;
    private static final int ROWS_PER_WRITE = 1024;
    private static final long NAP_NANOS = 10_000_000;

    /** Spreadsheets would take such text for a formula. The trace reader takes the added quote off again. */
    private static final Pattern FORMULA = Pattern.compile("'*[-=+@\t\r]");

    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]|^\\s|\\s$");

    private record Row(TaskTerms terms, double arrival, double service, double waited, Outcome outcome) {}

    private final Queue<Row> rows = new MpscAtomicArrayQueue<>(BUFFERED_ROWS);
    private final AtomicLong leftOut = new AtomicLong();
    private final List<String> classes;
    private final Path path;
    private final FileChannel file;
    private final long maxBytes;
    private volatile boolean full;
    private volatile boolean ended;

    /** The bytes of whole rows in the file. Only the writing thread uses it. */
    private long written;

    /** Creates or empties the file. */
    public TraceRecorder(Path path, long maxBytes, List<String> classes) {
        this.path = path;
        this.maxBytes = maxBytes;
        this.classes = classes.stream().map(TraceRecorder::field).toList();
        try {
            file = FileChannel.open(
                    path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot record to " + path + "; name a file in a folder that exists and can be written", e);
        }
    }

    /** The number of tasks that have left and will have no row. */
    public long leftOut() {
        return leftOut.get();
    }

    /** Notes a task. Times are seconds, and NaN where the task never ran. */
    void record(TaskTerms terms, double arrival, double service, double waited, Outcome outcome) {
        boolean kept = false;
        try {
            kept = !full && !ended && rows.offer(new Row(terms, arrival, service, waited, outcome));
        } catch (OutOfMemoryError e) {
            // The row is counted as left out.
        }
        if (!kept) {
            leftOut.incrementAndGet();
        }
    }

    /** Makes {@link #writeUntilEnd} finish. */
    void end() {
        ended = true;
    }

    /** The life of the writing thread, which closes the file. */
    void writeUntilEnd() {
        try (file) {
            write(HEADER.getBytes(StandardCharsets.UTF_8), 0);
            boolean last;
            do {
                last = ended;
                while (!rows.isEmpty()) {
                    writeSome();
                }
                LockSupport.parkNanos(this, last ? 0 : NAP_NANOS);
            } while (!last);
        } catch (IOException e) {
            Failures.report(new UncheckedIOException("cannot close the trace " + path, e));
        }
    }

    private void writeSome() {
        int taken = 0;
        try {
            ByteArrayOutputStream batch = new ByteArrayOutputStream();
            while (taken < ROWS_PER_WRITE && !rows.isEmpty()) {
                Row row = rows.remove();
                taken++;
                byte[] line = line(row).getBytes(StandardCharsets.UTF_8);
                if (full || written + batch.size() + line.length > maxBytes) {
                    full = true;
                    taken--;
                    leftOut.incrementAndGet();
                } else {
                    batch.writeBytes(line);
                }
            }
            write(batch.toByteArray(), taken);
        } catch (OutOfMemoryError e) {
            leftOut.addAndGet(taken);
            Failures.awaitMemory();
        }
    }

    private void write(byte[] bytes, int rowCount) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                file.write(buffer);
            }
            written += bytes.length;
        } catch (IOException e) {
            full = true;
            leftOut.addAndGet(rowCount);
            try {
                file.truncate(written);
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            Failures.report(new UncheckedIOException("the trace " + path + " ends early, as it cannot be written", e));
        }
    }

    private String line(Row row) {
        String owner = row.terms().owner();
        return String.join(
                        ",",
                        seconds(row.arrival()),
                        seconds(row.service()),
                        classes.get(row.terms().classIndex()),
                        owner == null ? "" : field(owner),
                        seconds(row.waited()),
                        row.outcome().key())
                + "\n";
    }

    private static String seconds(double value) {
        return Double.isNaN(value)
                ? ""
                : BigDecimal.valueOf(Math.round(value * 1e9), 9).toPlainString();
    }

    private static String field(String text) {
        String guarded = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
        return NEEDS_QUOTES.matcher(guarded).find() ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded;
    }
}
