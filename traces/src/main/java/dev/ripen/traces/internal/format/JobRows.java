package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.CpuUse;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Repeats;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns the rows of any table into jobs, and counts those that never started or ended. */
final class JobRows implements Consumer<Row> {
    /** What Ripen's executor records of a task that it did not run. */
    private static final Set<String> TURNED_AWAY = Set.of("rejected", "timed-out", "displaced", "cancelled");

    /** How far a wait may exceed the response that holds it, because both were rounded. */
    private static final double ROUNDING = 1.5e-3;

    private static final int MANY_SKIPS = 20;

    /** The seconds by which the clocks of two machines may differ. */
    private static final double SKEW = 2;

    private final TraceBuilder sink;
    private final TimeRoles times;
    private final ColumnParser stamps;
    private final boolean includesWait;
    private final double rate;
    private final ToDoubleFunction<Row> width;
    private final ColumnParser sleep;
    private final ColumnParser nice;
    private final @Nullable ColumnParser cpu;
    private final int outcome;
    private final int conclusion;
    private final int httpStatus;
    private final Function<Row, TraceBuilder.JobIdentity> who;
    private long jobs;
    private long incomplete;
    private long turnedAway;
    private long carriedOver;

    JobRows(ColumnResolver header, Preset preset, TraceBuilder sink) {
        this.sink = sink;
        preset.units().forEach(header::countsIn);
        times = TimeRoles.choose(header, preset, sink);
        stamps = times.stamps();
        includesWait = times.durationRole().equals("response");
        rate = times.durationRole().equals("size") ? sink.rate() : 1;
        width = header.width("width", "processors");
        sleep = header.times("sleep", TraceWriter.SLEEP);
        nice = sleep.present() ? header.numbers("nice", TraceWriter.NICE) : sleep;
        // A column that is merely named cpu often holds a count or a number, so it must be asked for.
        cpu = sink.options().maps("cpu") ? header.times("cpu") : null;
        outcome = header.find("outcome");
        conclusion = header.findFirst("conclusion");
        int status = header.findFirst("status", "response_code", "status_code", "sc_status", "downstreamstatus");
        httpStatus = status >= 0
                        && !header.hasCondition(status)
                        && header.sampleOf(status).stream().allMatch(cell -> cell.matches("[1-5]\\d\\d|-?[01]?"))
                ? status
                : -1;
        who = header.who(preset.columns("class"), preset.columns("id"), preset.columns("owner"));
        if (!preset.roles().equals(Preset.PLAIN.roles()) && !sink.options().maps("class")) {
            sink.foldClasses();
        }
        if (sink.options().maps("id") && !sleep.present()) {
            sink.repeats(Repeats.IDENTICAL);
        }
    }

    @Override
    public void accept(Row row) {
        String reason = whyNoJob(row);
        if (reason != null) {
            skip(row, reason);
            return;
        }
        if (row.is(httpStatus, "101") || row.is(conclusion, "skipped")) {
            sink.skip(row.is(httpStatus, "101") ? "WebSocket" : "skipped by its workflow");
            return;
        }
        Timestamp stamp = stamps.stamp(row);
        Timestamp started = times.start().missing(row) ? null : times.start().stamp(row);
        double waited = started != null && times.arrival().present()
                ? started.since(stamp)
                : times.waited().optional(row);
        double service;
        if (times.duration().present()) {
            service = times.duration().amount(row) / rate;
            service = includesWait ? withoutWait(service, waited) : service;
        } else {
            Timestamp ended = times.end().stamp(row);
            service = started != null ? ended.since(started) : withoutWait(ended.since(stamp), waited);
        }
        if (service >= 0 && waited + service < -SKEW) {
            sink.skip("ended before it arrived");
            carriedOver++;
            return;
        }
        Timestamp arrival = stamp;
        if (!times.arrival().present()) {
            double before = (waited > 0 ? waited : 0) + (started == null ? service : 0);
            arrival = stamp.minus(Timestamp.ofSeconds(Math.min(before, TraceBuilder.MAX_SECONDS)));
        }
        service *= width.applyAsDouble(row);
        if (cpu != null) {
            sink.use(new CpuUse(cpuTime(cpu.optional(row), service), -1, 0));
        }
        if (sleep.present()) {
            int level = nice.blank(row) ? 0 : TraceBuilder.nice(nice.value(row));
            sink.burst(arrival, service, who.apply(row), waited, sleep.optional(row), level);
        } else {
            sink.job(stamp, arrival, service, who.apply(row), waited);
        }
        jobs++;
    }

    /** Warns of the demand that the skipped rows stand for. */
    void finish() {
        if (turnedAway > 0) {
            sink.warn(String.format(
                    Locale.ROOT,
                    "The real demand was higher: %,d of the %,d recorded tasks never ran, and are left out as their service is unknown.",
                    turnedAway,
                    turnedAway + jobs + incomplete));
        }
        if (carriedOver > 0) {
            sink.warn(String.format(
                    Locale.ROOT,
                    "%,d rows end before they arrive, and are left out. A re-run lists old jobs in that way; otherwise check the columns and their time zones.",
                    carriedOver));
        }
        if (incomplete * MANY_SKIPS > jobs) {
            sink.warn(String.format(
                    Locale.ROOT,
                    "%,d of the %,d rows lack a time or a duration and are left out. If they were jobs, the real demand was higher.",
                    incomplete,
                    turnedAway + jobs + incomplete));
        }
    }

    private @Nullable String whyNoJob(Row row) {
        boolean timed = times.duration().present();
        boolean unstarted = times.start().present() && times.start().missing(row);
        if (timed && times.duration().missing(row)) {
            return unstarted ? "never started" : "no duration";
        }
        if (unstarted && !(timed && times.arrival().present())) {
            return "never started";
        }
        if (times.end().present() && times.end().missing(row)) {
            return "unfinished";
        }
        return times.arrival().present() && times.arrival().missing(row) ? "no arrival time" : null;
    }

    private void skip(Row row, String reason) {
        // A row of units has no duration either, but it is no job, and says how the others are to be read.
        if (!stamps.missing(row)) {
            stamps.stamp(row);
        }
        if (TURNED_AWAY.contains(row.raw(outcome))
                && times.duration().present()
                && times.duration().blank(row)) {
            sink.skip(row.raw(outcome));
            turnedAway++;
        } else {
            sink.skip(reason);
            incomplete++;
        }
    }

    private double cpuTime(double time, double service) {
        if (time > 1.1 * service + ROUNDING) {
            sink.warn(
                    "Some jobs have more CPU time than service, and count as all CPU. Check the unit of the column cpu.");
        }
        return time >= 0 ? time : Double.NaN;
    }

    private static double withoutWait(double response, double waited) {
        if (waited > response + ROUNDING && response >= 0) {
            throw new MalformedRowException(
                    "the wait is longer than the time that includes it; check " + Remedy.WAIT_UNIT);
        }
        return waited > 0 && response >= 0
                ? Math.max(
                        0,
                        BigDecimal.valueOf(response)
                                .subtract(BigDecimal.valueOf(waited))
                                .doubleValue())
                : response;
    }
}
