package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.DecompressingStream;
import dev.ripen.traces.internal.io.InputException;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects what a {@link TraceFormat} reads, and words its errors. */
public final class TraceBuilder {
    /** The class of jobs whose trace gives none. */
    public static final String DEFAULT_CLASS = "default";

    /** No time or service reaches this many seconds. */
    public static final double MAX_SECONDS = 1e18;

    public static final int MAX_TASKS = 200_000;

    private static final int MAX_CLASSES = 1000;
    private static final int LOWEST_NICE = -20;
    private static final int HIGHEST_NICE = 19;

    /** The class, id and owner of a row. With no class it is of the default one. */
    public record JobIdentity(
            @Nullable String className,
            @Nullable String id,
            @Nullable String owner) {}

    private final String file;
    private final ReadOptions options;
    private final Map<String, Integer> classIndex = new LinkedHashMap<>();
    private final long[] classCounts = new long[MAX_CLASSES];
    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final RecordedStats recorded = new RecordedStats();
    private final DoubleSummaryStatistics services = new DoubleSummaryStatistics();
    private JobSpool spool = new JobSpool();
    private double leastService = Double.POSITIVE_INFINITY;
    private Timestamp first = new Timestamp(Long.MAX_VALUE, 0);
    private Timestamp last = new Timestamp(Long.MIN_VALUE, 0);
    private boolean sorted = true;
    private boolean rateUsed;
    private @Nullable String firstFault;

    TraceBuilder(String file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether the user's limit on jobs has been reached. */
    public boolean full() {
        return services.getCount() >= options.limit();
    }

    /** Takes a job; {@code waited} is the wait that the trace recorded, and is negative or NaN if it has none. */
    public void job(Timestamp arrival, double service, JobIdentity who, double waited) {
        add(arrival, service, who, waited, Double.NaN);
    }

    /** Takes a burst of the task that owns it, which came {@code sleep} after its last one; NaN if it is the first. */
    public void burst(Timestamp arrival, double service, JobIdentity who, double waited, double sleep, int nice) {
        recorded.addBurst(add(arrival, service, who, waited, sleep), nice);
        if (recorded.tasks() > MAX_TASKS) {
            throw tooManyTasks();
        }
    }

    /** The nice value that is nearest to a level. */
    public static int nice(double level) {
        return (int) Math.max(LOWEST_NICE, Math.min(HIGHEST_NICE, level));
    }

    /** Notes how many processors the job that is being read has used. */
    public void width(double processors) {
        if (processors > 1) {
            recorded.addWideJob();
        }
    }

    /** Notes that a kernel trace has an event on this CPU. */
    public void cpu(int number) {
        recorded.addCpu(number);
    }

    /** Counts a record that holds no job. */
    public void skip(String reason) {
        skipped.merge(reason, 1L, Long::sum);
    }

    /** Tells the user how the file was interpreted. */
    public void note(String note) {
        notes.add(note);
    }

    /** Refuses a malformed row, or counts it if the user asked for that. */
    public void bad(long line, MalformedRowException fault) {
        tolerate(line, "malformed row", fault.getMessage() + ", or skip such rows with --skip-bad-rows");
        if (firstFault == null) {
            firstFault = "The first malformed row is on line " + line + ": " + fault.getMessage() + ".";
            note(firstFault);
        }
    }

    /** Refuses an archive that breaks off at about this line, or counts it if the user asked for that. */
    public void cutOff(long line, DecompressingStream.Damaged fault) {
        tolerate(
                line,
                "rest of a damaged archive",
                fault.getMessage() + ", or keep what came before with --skip-bad-rows");
        note("The archive is cut off or damaged at line " + line + ", so all jobs after that are missing.");
    }

    /** The bytes per second at which sizes are served. */
    public double rate() {
        Double rate = options.rate();
        if (rate == null) {
            throw error(
                    "it gives sizes in bytes and no durations; say how fast they are served, as with --rate 100MB/s");
        }
        rateUsed = true;
        return rate;
    }

    public InputException error(long line, String message) {
        return InputException.at(file, line, message);
    }

    public InputException error(String message) {
        return new InputException(file + ": " + message);
    }

    public InputException tooManyTasks() {
        return error("there are more than " + MAX_TASKS + " tasks; take a part of the trace with --limit");
    }

    Trace finish(String format) {
        if (services.getCount() == 0) {
            throw error("it holds no jobs" + (skipped.isEmpty() ? "" : "; skipped: " + skipped)
                    + (firstFault == null ? "" : ". " + firstFault));
        }
        if (options.rate() != null && !rateUsed) {
            throw error("it gives durations and no sizes, so a rate does not apply; leave it out");
        }
        if (recorded.mixesNice()) {
            note("A class mixes nice values, and runs at the one that had most of its time; --class nice parts them.");
        }
        spool.finish();
        if (!sorted) {
            try (JobSpool unsorted = spool) {
                spool = new JobSpool();
                unsorted.inOrder(Comparator.comparing(TraceJob::arrival), spool::add);
                spool.finish();
            }
        }
        Map<String, Long> classes = new LinkedHashMap<>();
        classIndex.forEach((name, type) -> classes.put(name, classCounts[type]));
        TraceSummary summary = new TraceSummary(
                file,
                format,
                services.getCount(),
                skipped,
                services.getSum(),
                leastService,
                last.since(first),
                classes,
                List.copyOf(notes));
        TaskBurstIndex chains = recorded.tasks() == 0 || options.fixedArrivals() ? null : new TaskBurstIndex(spool);
        return new Trace(summary, recorded, spool, chains, first);
    }

    void discard() {
        spool.close();
    }

    private void tolerate(long line, String reason, String message) {
        if (!options.skipBadRows()) {
            throw error(line, message);
        }
        skip(reason);
    }

    private TraceJob add(Timestamp arrival, double service, JobIdentity who, double waited, double sleep) {
        if (!(service >= 0 && service < MAX_SECONDS)) {
            throw new MalformedRowException(
                    "the service is " + (service < 0 ? "negative" : "too long") + "; mend the row");
        }
        String id = bounded("the id", who.id);
        String owner = bounded("the owner", who.owner);
        String className = who.className == null ? DEFAULT_CLASS : who.className;
        Integer known = classIndex.get(className);
        int type = known == null ? addClass(className) : known;
        TraceJob job = new TraceJob(arrival, service, type, id, owner, waited >= 0 ? waited : Double.NaN, sleep);
        spool.add(job);
        classCounts[type]++;
        services.accept(service);
        if (service < leastService && service > 0) {
            leastService = service;
        }
        if (waited >= 0) {
            recorded.addWait(type, waited);
        }
        if (arrival.compareTo(last) >= 0) {
            last = arrival;
        } else {
            sorted = false;
        }
        if (arrival.compareTo(first) < 0) {
            first = arrival;
        }
        return job;
    }

    private int addClass(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        bounded("the class", composed);
        int type = classIndex.computeIfAbsent(composed, key -> classIndex.size());
        if (type == MAX_CLASSES) {
            throw error("there are more than " + MAX_CLASSES + " classes, the last being '" + name
                    + "'; choose something with fewer values with --class, or --class none");
        }
        return type;
    }

    private static @Nullable String bounded(String field, @Nullable String text) {
        if (text != null && text.length() > TraceJob.MAX_TEXT) {
            throw MalformedRowException.value(
                    field, text, "which is longer than " + TraceJob.MAX_TEXT + " characters; shorten it");
        }
        return text;
    }
}
