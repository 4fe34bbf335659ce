package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The pass over sorted jobs that drops repeats, keeps the user's period and spreads coarse arrivals. */
final class JobSelector {
    /** The most jobs of one instant that are compared with each other, and the most owners that are remembered. */
    private static final int MAX_HELD = 200_000;

    private final JobTally all;
    private final JobTally kept;
    private final TraceBuilder sink;
    private final Repeats repeats;
    private final double spread;
    private final List<String> classes;
    private final int[] nice;
    private final UniformRandomProvider random;
    private final @Nullable Timestamp from;
    private final @Nullable Timestamp until;
    private final Map<Object, TraceJob> instant = new LinkedHashMap<>();
    private final Map<String, Timestamp> busyUntil = new HashMap<>();

    /** A pass from one tally to another, which delays each arrival by up to {@code spread} seconds. */
    JobSelector(JobTally all, JobTally kept, TraceBuilder sink, Repeats repeats, double spread) {
        this.all = all;
        this.kept = kept;
        this.sink = sink;
        this.repeats = repeats;
        this.spread = spread;
        Selection selection = sink.options().selection();
        classes = List.copyOf(all.classes().keySet());
        nice = IntStream.range(0, classes.size()).map(all.recorded()::nice).toArray();
        random = RandomStreams.of(selection.seed(), "jitter");
        from = resolve(selection.from(), Remedy.FROM.toString());
        until = resolve(selection.until(), Remedy.UNTIL.toString());
    }

    void run() {
        kept.recorded().addCpus(all.recorded());
        try (JobSpool.Cursor jobs = all.spool().read()) {
            Timestamp now = all.first();
            for (TraceJob job = jobs.next(); job != null; job = jobs.next()) {
                if (!job.arrival().equals(now) || instant.size() == MAX_HELD) {
                    flush();
                    now = job.arrival();
                }
                instant.merge(key(job), job, (earlier, later) -> {
                    sink.skip(repeats == Repeats.NESTED ? "nested event" : "repeated job");
                    return later.service() > earlier.service() ? later : earlier;
                });
            }
            flush();
        }
        if (kept.count() == 0) {
            throw sink.error("no job arrives in the period of " + Remedy.FROM + " and " + Remedy.UNTIL
                    + "; its arrivals "
                    + (all.first().isDate()
                            ? "start at " + Instant.ofEpochSecond(all.first().seconds()) + " and "
                            : "")
                    + "span " + Durations.format(all.span()));
        }
        kept.finish();
    }

    private @Nullable Timestamp resolve(Selection.@Nullable Bound bound, String flag) {
        if (bound != null && bound.date() && !all.first().isDate()) {
            throw sink.error(
                    "it has no dates, so give " + flag + " as an offset from the first arrival, such as 10min");
        }
        return bound == null ? null : bound.resolve(all.first());
    }

    /** What two jobs of one instant share if they are the same work. */
    private Object key(TraceJob job) {
        Object shared = switch (repeats) {
            case NONE -> null;
            case IDENTICAL -> job.id() == null ? null : job;
            case SAME_ID -> job.id() == null ? null : Arrays.asList(job.id(), job.owner());
            case NESTED -> job.owner();
        };
        return shared == null ? instant.size() : shared;
    }

    private void flush() {
        instant.values().forEach(this::take);
        instant.clear();
    }

    private void take(TraceJob job) {
        if (repeats == Repeats.NESTED && nested(job)) {
            sink.skip("nested event");
        } else if (from != null && job.arrival().compareTo(from) < 0) {
            sink.skip("before " + Remedy.FROM);
        } else if (until != null && job.arrival().compareTo(until) >= 0) {
            sink.skip("at or after " + Remedy.UNTIL);
        } else if (kept.count() < sink.options().selection().limit()) {
            Timestamp time =
                    spread == 0 ? job.arrival() : job.arrival().plus(Timestamp.ofSeconds(spread * random.nextDouble()));
            TraceJob moved = job.moved(time, kept.index(classes.get(job.classIndex())));
            kept.add(moved);
            if (all.recorded().tasks() > 0) {
                kept.recorded().addBurst(moved, nice[job.classIndex()]);
            }
        }
    }

    private boolean nested(TraceJob job) {
        if (job.owner() == null) {
            return false;
        }
        Timestamp end = job.arrival().plus(Timestamp.ofSeconds(job.service()));
        Timestamp outer = busyUntil.get(job.owner());
        if (outer != null && job.arrival().compareTo(outer) < 0 && end.compareTo(outer) <= 0) {
            return true;
        }
        busyUntil.put(job.owner(), end);
        if (busyUntil.size() > MAX_HELD) {
            throw sink.error("it has more than " + MAX_HELD + " threads; choose some with " + Remedy.WHERE);
        }
        return false;
    }
}
