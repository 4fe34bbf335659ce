package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.Arrival;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.SortedSpool;
import dev.ripen.traces.internal.io.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A trace that has been read, checked and sorted. Any number of threads may replay it at once until it is closed. */
public final class Trace implements AutoCloseable {
    private static final int HEAD_CHARS = 1 << 15;

    private final TraceSummary summary;
    private final SortedSpool<TraceJob> jobs;
    private final Stamp first;

    Trace(TraceSummary summary, SortedSpool<TraceJob> jobs, Stamp first) {
        this.summary = summary;
        this.jobs = jobs;
        this.first = first;
    }

    /** Reads up to {@code limit} jobs, in the format that {@code choose} gives for the file's first lines. */
    public static Trace load(Path file, Function<List<String>, TraceFormat> choose, long limit) {
        SortedSpool<TraceJob> spool = new SortedSpool<>(Comparator.comparing(TraceJob::arrival), TraceJob.CODEC);
        try (BufferedReader text = TextFiles.open(file)) {
            TraceFormat format = choose.apply(head(text));
            TraceSink sink = new TraceSink(file.toString(), limit, spool);
            format.read(text, sink);
            return sink.finish(format.name());
        } catch (IOException e) {
            spool.close();
            throw InputException.of(file.toString(), "read", e);
        } catch (RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    private static List<String> head(BufferedReader text) throws IOException {
        text.mark(HEAD_CHARS + 1);
        StringBuilder head = new StringBuilder();
        for (int c = text.read(); c >= 0 && head.length() < HEAD_CHARS - 1; c = text.read()) {
            head.append((char) c);
        }
        text.reset();
        return head.toString().lines().toList();
    }

    public TraceSummary summary() {
        return summary;
    }

    /** The jobs from time 0, with the time between arrivals multiplied by {@code stretch}. */
    public Workload replay(double stretch) {
        SortedSpool.Cursor<TraceJob> cursor = jobs.read();
        return new Workload() {
            @Override
            public boolean next(Arrival into) {
                TraceJob job = cursor.next();
                if (job == null) {
                    return false;
                }
                Stamp time = job.arrival().minus(first);
                double whole = (double) time.seconds();
                into.base = whole * stretch;
                into.offset = time.fraction() * stretch + (stretch == 1 ? 0 : Math.fma(whole, stretch, -into.base));
                into.service = job.service();
                into.classIndex = job.classIndex();
                into.label = job.id();
                into.owner = job.owner();
                return true;
            }

            @Override
            public void close() {
                cursor.close();
            }
        };
    }

    @Override
    public void close() {
        jobs.close();
    }
}
