package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.SortedSpool;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects what a {@link TraceFormat} reads, and words its errors. */
public final class TraceSink {
    /** The class of jobs whose trace gives none. */
    public static final String DEFAULT_CLASS = "default";

    private static final int MAX_CLASSES = 1000;
    private static final BigDecimal MAX_SECONDS = new BigDecimal("1e18");

    private final String file;
    private final long limit;
    private final SortedSpool<TraceJob> spool;
    private final Map<String, Integer> classIndex = new LinkedHashMap<>();
    private final long[] classCounts = new long[MAX_CLASSES];
    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private long jobs;
    private double totalService;
    private double leastService = Double.POSITIVE_INFINITY;
    private Stamp first = new Stamp(Long.MAX_VALUE, 0);
    private Stamp last = new Stamp(Long.MIN_VALUE, 0);

    TraceSink(String file, long limit, SortedSpool<TraceJob> spool) {
        this.file = file;
        this.limit = limit;
        this.spool = spool;
    }

    /** Whether the user's limit on jobs has been reached. */
    public boolean full() {
        return jobs >= limit;
    }

    public void job(
            long line,
            BigDecimal arrival,
            double service,
            String className,
            @Nullable String id,
            @Nullable String owner) {
        int type = classIndex.computeIfAbsent(className, name -> classIndex.size());
        if (type == MAX_CLASSES) {
            throw error(
                    line,
                    "there are more than " + MAX_CLASSES + " classes; use a column with fewer values as the class");
        }
        Stamp stamp = Stamp.of(arrival);
        spool.add(new TraceJob(stamp, service, type, id, owner));
        classCounts[type]++;
        jobs++;
        totalService += service;
        leastService = service > 0 ? Math.min(leastService, service) : leastService;
        first = stamp.compareTo(first) < 0 ? stamp : first;
        last = stamp.compareTo(last) > 0 ? stamp : last;
    }

    /** Counts a record that holds no job. */
    public void skip(String reason) {
        skipped.merge(reason, 1L, Long::sum);
    }

    /** Tells the user how the file was interpreted. */
    public void note(String note) {
        notes.add(note);
    }

    /** Reads a field that holds seconds, or a duration with its unit. */
    public BigDecimal seconds(long line, String field, String text) {
        return Durations.parse(text)
                .filter(value -> value.abs().compareTo(MAX_SECONDS) < 0)
                .orElseThrow(() ->
                        error(line, field + " is '" + text + "', which is not a time; write seconds, such as 0.25"));
    }

    public InputException error(long line, String message) {
        return InputException.at(file, line, message);
    }

    Trace finish(String format) {
        if (jobs == 0) {
            throw new InputException(file + ": it holds no jobs" + (skipped.isEmpty() ? "" : "; skipped: " + skipped));
        }
        spool.finish();
        Map<String, Long> classes = new LinkedHashMap<>();
        classIndex.forEach((name, type) -> classes.put(name, classCounts[type]));
        double span = last.minus(first).toSeconds();
        return new Trace(
                new TraceSummary(file, format, jobs, skipped, totalService, leastService, span, classes, notes),
                spool,
                first);
    }
}
