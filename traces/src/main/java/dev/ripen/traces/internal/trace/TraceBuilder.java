package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.DecompressingStream;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Collects what a {@link TraceFormat} reads, and words its errors. */
public final class TraceBuilder {
    /** The class of jobs whose trace gives none. */
    public static final String DEFAULT_CLASS = "default";

    /** No time or service reaches this many seconds. */
    public static final double MAX_SECONDS = 1e18;

    public static final int MAX_TASKS = 200_000;

    private static final String OTHER_CLASS = "(other)";
    private static final String CLASSIFY = "group them, as with " + Remedy.CLASSIFY
            + " 'gold: path ~ ^/checkout', or choose something with fewer values with " + Remedy.CLASS + ", or "
            + Remedy.CLASS + " none";
    private static final int LOWEST_NICE = -20;
    private static final int HIGHEST_NICE = 19;

    /** The class, id and owner of a row. With no class it is of the default one. */
    public record JobIdentity(
            @Nullable String className,
            @Nullable String id,
            @Nullable String owner) {}

    private final String file;
    private final ReadOptions options;

    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final PlausibilityChecks checks = new PlausibilityChecks();
    private final JobTally jobs = new JobTally();
    private final JobTally selected = new JobTally();
    private final JobTally recovered = new JobTally();
    private final List<Runnable> endActions = new ArrayList<>();
    private final long readLimit;
    private final @Nullable ClusterCleaner cluster;
    private Repeats repeats = Repeats.NONE;
    private boolean foldsClasses;
    private boolean wide;
    private JobRequest request = JobRequest.NONE;
    private CpuUse use = CpuUse.UNKNOWN;
    private boolean rateUsed;
    private String queueingWarning = "";
    private @Nullable String firstFault;

    TraceBuilder(String file, ReadOptions options) {
        this.file = file;
        this.options = options;
        readLimit = options.selection().hasPeriod()
                ? Long.MAX_VALUE
                : options.selection().limit();
        cluster = options.cluster() == null ? null : new ClusterCleaner(options.cluster(), this);
    }

    /** Null unless the trace is read for a cluster. */
    public @Nullable ClusterCleaner cluster() {
        return cluster;
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether the user's limit on jobs has been reached. */
    public boolean full() {
        return jobs.count() >= readLimit;
    }

    /** Takes a job; {@code waited} is the wait that the trace recorded, and is negative or NaN if it has none. */
    public void job(Timestamp arrival, double service, JobIdentity who, double waited) {
        job(arrival, arrival, service, who, waited);
    }

    /** Takes a job whose arrival was worked out from another stamp, such as that of its end. */
    public void job(Timestamp stamp, Timestamp arrival, double service, JobIdentity who, double waited) {
        TraceJob job = read(arrival, service, who, waited, Double.NaN);
        TraceJob kept = cluster == null ? job : cluster.clean(job);
        if (kept != null) {
            add(kept, who);
            checks.stamp(stamp);
        }
    }

    /** Takes a burst of the task that owns it, which came {@code sleep} after its last one; NaN if it is the first. */
    public void burst(Timestamp arrival, double service, JobIdentity who, double waited, double sleep, int nice) {
        if (cluster != null) {
            throw error("it holds the bursts of tasks, and no batch jobs; leave " + Remedy.BACKFILL + " out");
        }
        jobs.recorded().addBurst(add(read(arrival, service, who, waited, sleep), who), nice);
        checks.stamp(arrival);
        if (jobs.recorded().tasks() > MAX_TASKS) {
            throw tooManyTasks();
        }
    }

    /** The nice value that is nearest to a level. */
    public static int nice(double level) {
        return (int) Math.max(LOWEST_NICE, Math.min(HIGHEST_NICE, level));
    }

    /** Notes how many processors the job that is being read has used. */
    public void width(double processors) {
        wide = processors > 1;
    }

    /** Notes what the job that is being read asked for. */
    public void request(JobRequest asked) {
        bounded("the partition", asked.tags().partition());
        bounded("the QOS", asked.tags().qos());
        bounded("the account", asked.tags().account());
        wide = asked.width() > 1;
        request = cluster == null ? JobRequest.of(1, asked.estimate()) : asked;
    }

    /** Notes how the job that is being read used the CPU. */
    public void use(CpuUse known) {
        use = known;
    }

    /** Takes what a kernel trace shows of why its tasks waited. */
    public void causes(WaitCauses causes) {
        jobs.recorded().addCauses(causes);
    }

    /** Notes that a kernel trace has an event on this CPU. */
    public void cpu(int number) {
        jobs.recorded().addCpu(number);
    }

    /** Counts a record that holds no job. */
    public void skip(String reason) {
        skipped.merge(reason, 1L, Long::sum);
    }

    /** Tells the user how the file was interpreted. */
    public void note(String note) {
        notes.add(note);
    }

    /** Tells the user, before any figure, why the figures may mislead. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Warns that the durations hold queueing, unless the jobs turn out to show that they do not. */
    public void warnOfQueueing(String warning) {
        queueingWarning = warning;
        warn(warning);
    }

    public PlausibilityChecks checks() {
        return checks;
    }

    /**
     * Runs an action once the whole file has been read, unless the user's limit ends the reading first. The latest runs
     * first, as it may feed the others.
     */
    public void atEnd(Runnable action) {
        endActions.add(0, action);
    }

    /** Says how the file may list the same work twice. */
    public void repeats(Repeats kind) {
        repeats = kind;
    }

    /** Puts classes beyond the limit together, where the user did not choose them. */
    public void foldClasses() {
        foldsClasses = true;
    }

    /** Refuses a malformed row, or counts it if the user asked for that. */
    public void bad(long line, MalformedRowException fault) {
        wide = false;
        request = JobRequest.NONE;
        tolerate(line, "malformed row", fault, "skip such rows");
        if (firstFault == null) {
            firstFault = "The first malformed row is on line " + line + ": " + fault.getMessage() + ".";
            note(firstFault);
        }
    }

    /** Refuses an archive that breaks off at about this line, or counts it if the user asked for that. */
    public void cutOff(long line, DecompressingStream.Damaged fault) {
        tolerate(line, "rest of a damaged archive", fault, "keep what came before");
        note("The archive is cut off or damaged at line " + line + ", so all jobs after that are missing.");
    }

    /** The bytes per second at which sizes are served. */
    public double rate() {
        Double rate = options.units().rate();
        if (rate == null) {
            throw error("it gives sizes and no durations; say how fast they are served, as with " + Remedy.RATE
                    + " 100MB/s or " + Remedy.RATE + " 100/s");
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
        return error("there are more than " + MAX_TASKS + " tasks; take a part of the trace with " + Remedy.LIMIT);
    }

    Trace finish(String format) {
        try {
            if (!full()) {
                endActions.forEach(Runnable::run);
            }
        } catch (MalformedRowException fault) {
            throw error(String.valueOf(fault.getMessage()));
        }
        if (jobs.count() == 0) {
            if (cluster != null) {
                cluster.explainEmpty(skipped);
            }
            throw error("it holds no jobs" + (skipped.isEmpty() ? "" : "; skipped: " + skipped)
                    + (firstFault == null ? "" : ". " + firstFault));
        }
        if (options.units().rate() != null && !rateUsed) {
            throw error("it gives durations and no sizes, so a rate does not apply; leave it out");
        }
        jobs.finish();
        FullPool fullPool = lookForStarts();
        JobTally kept = withoutQueueing(select(), fullPool);
        checks.check(kept, this);
        RecordedStats recorded = kept.recorded();
        if (recorded.mixesNice()) {
            note("A class mixes nice values, and runs at the one that had most of its time; " + Remedy.CLASS
                    + " nice parts them.");
        }
        ClusterSummary wideJobs = cluster == null ? null : cluster.finish(kept, skipped);
        TraceSummary summary = new TraceSummary(
                file,
                format,
                kept.count(),
                skipped,
                kept.totalService(),
                kept.leastService(),
                kept.span(),
                kept.classes(),
                List.copyOf(notes),
                List.copyOf(warnings),
                wideJobs,
                fullPool);
        TaskBurstIndex chains =
                recorded.tasks() == 0 || options.fixedArrivals() ? null : new TaskBurstIndex(kept.spool());
        return new Trace(summary, recorded, kept.spool(), chains, kept.first());
    }

    void discard() {
        jobs.spool().close();
        selected.spool().close();
        recovered.spool().close();
    }

    /** Takes the recorded system's waits out of the durations if the user asks, and else says if that seems called for. */
    private JobTally withoutQueueing(JobTally kept, @Nullable FullPool fullPool) {
        boolean plain = !kept.recorded().hasWaits() && kept.recorded().tasks() == 0 && cluster == null;
        if (options.selection().recordedServers() == 0) {
            if (plain && fullPool == null) {
                ServiceRecovery.suggestion(kept, checks.resolution()).ifPresent(hint -> {
                    warnings.remove(queueingWarning);
                    warn(hint);
                });
            }
            return kept;
        }
        if (!plain) {
            throw error((cluster == null ? "it tells waits from services already" : "a cluster is no FCFS pool")
                    + "; leave " + Remedy.RECORDED_SERVERS + " out");
        }
        if (fullPool != null) {
            throw error(Remedy.RECORDED_SERVERS + " finds no waits to take out. " + fullPool.warning());
        }
        ServiceRecovery.recover(kept, recovered, checks.resolution(), this);
        warnings.remove(queueingWarning);
        kept.spool().close();
        return recovered;
    }

    /** The stamps of a trace that has waits are known to be arrivals. */
    private @Nullable FullPool lookForStarts() {
        FullPool found = jobs.recorded().hasWaits()
                        || jobs.recorded().tasks() > 0
                        || cluster != null
                        || repeats == Repeats.NESTED
                ? null
                : FullPool.find(jobs, checks.resolution()).orElse(null);
        if (found != null) {
            warnings.remove(queueingWarning);
            warn(found.warning());
        }
        return found;
    }

    /** The jobs that are left when repeats and the times that the user does not want are taken out. */
    private JobTally select() {
        Selection selection = options.selection();
        double spread = selection.jitter() ? checks.resolution() : 0;
        if (selection.jitter()) {
            note(
                    spread == 0
                            ? "The stamps are fine enough already, so " + Remedy.JITTER + " changes nothing."
                            : "Each arrival is moved later by a random part of " + Durations.format(spread)
                                    + ", the resolution of the stamps.");
        }
        if (spread == 0 && repeats == Repeats.NONE && !selection.hasPeriod()) {
            return jobs;
        }
        new JobSelector(jobs, selected, this, repeats, spread).run();
        boolean same = spread == 0 && selected.count() == jobs.count();
        (same ? selected : jobs).spool().close();
        return same ? jobs : selected;
    }

    private void tolerate(long line, String reason, Exception fault, String remedy) {
        if (!options.skipBadRows()) {
            InputException refusal =
                    error(line, fault.getMessage() + ", or " + remedy + " with " + Remedy.SKIP_BAD_ROWS);
            refusal.initCause(fault);
            throw refusal;
        }
        skip(reason);
    }

    /** The job of a row, as yet of no class. */
    private TraceJob read(Timestamp arrival, double service, JobIdentity who, double waited, double sleep) {
        if (!(service >= 0 && service < MAX_SECONDS)) {
            throw new MalformedRowException(
                    "the service is " + (service < 0 ? "negative" : "too long") + "; mend the row");
        }
        String id = bounded("the id", who.id);
        String owner = who.owner == null ? null : shortened(who.owner);
        TraceJob job = new TraceJob(
                arrival, service, 0, id, owner, waited >= 0 ? waited : Double.NaN, sleep, wide, request, use);
        use = CpuUse.UNKNOWN;
        wide = false;
        request = JobRequest.NONE;
        return job;
    }

    private TraceJob add(TraceJob read, JobIdentity who) {
        String className = who.className == null ? DEFAULT_CLASS : who.className;
        int known = jobs.find(className);
        TraceJob job = read.moved(read.arrival(), known < 0 ? addClass(className) : known);
        jobs.add(job);
        return job;
    }

    private int addClass(String name) {
        String composed = Normalizer.normalize(name, Normalizer.Form.NFC);
        if (jobs.find(composed) >= 0) {
            return jobs.find(composed);
        }
        if (foldsClasses && (jobs.classCount() >= JobTally.MAX_CLASSES - 1 || composed.length() > TraceJob.MAX_TEXT)) {
            warn("The names are too many or too long to be classes, so some share the class " + OTHER_CLASS + "; "
                    + CLASSIFY + ".");
            return jobs.index(OTHER_CLASS);
        }
        bounded("the class", composed);
        if (jobs.classCount() == JobTally.MAX_CLASSES) {
            throw error("there are more than " + JobTally.MAX_CLASSES + " classes, the last being '" + name + "'; "
                    + CLASSIFY);
        }
        return jobs.index(composed);
    }

    /** An owner only has to differ from the others, so a long one ends in a hash of the whole. */
    private String shortened(String owner) {
        if (owner.length() <= TraceJob.MAX_TEXT) {
            return owner;
        }
        note("Owners of more than " + TraceJob.MAX_TEXT + " characters are shortened, and still told apart.");
        return owner.substring(0, owner.offsetByCodePoints(0, TraceJob.MAX_TEXT / 4)) + "~"
                + UUID.nameUUIDFromBytes(owner.getBytes(StandardCharsets.UTF_8));
    }

    private static @Nullable String bounded(String field, @Nullable String text) {
        if (text != null && text.length() > TraceJob.MAX_TEXT) {
            throw MalformedRowException.value(
                    field, text, "which is longer than " + TraceJob.MAX_TEXT + " characters; shorten it");
        }
        return text;
    }
}
