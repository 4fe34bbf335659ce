package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.Remedy;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;

/** Splits each duration of a log into the wait for a FCFS pool and the service. */
final class ServiceRecovery {
    /** The stretches of a long log that are surveyed: for a hint, and for a size that is to be used. */
    private static final int GLANCE = 4;

    private static final int SURVEY = 256;

    /** A service of less than this many seconds is what rounding leaves of none. */
    private static final double ROUNDING = 1e-8;

    private ServiceRecovery() {}
    /** What to tell a user who has not asked for this, if the log looks like a busy pool's. */
    static Optional<String> suggestion(JobTally jobs, double resolution) {
        return new PoolFit(jobs, resolution, GLANCE)
                .size().stream()
                        .mapToObj(size -> "The durations look as if they include waiting for a FCFS pool of " + size
                                + ", so services, the load and all waits are overstated. Take the waiting out with "
                                + Remedy.RECORDED_SERVERS + " auto.")
                        .findFirst();
    }

    /** Copies sorted jobs to an empty tally, each with its service and its recorded wait. */
    static void recover(JobTally jobs, JobTally into, double resolution, TraceBuilder sink) {
        Selection selection = sink.options().selection();
        PoolFit fit = new PoolFit(jobs, resolution, SURVEY);
        int servers = servers(fit, selection.recordedServers(), sink);
        jobs.classes().keySet().forEach(into::index);
        into.recorded().recoveredFor(servers);
        PriorityQueue<Double> latestEnds = new PriorityQueue<>();
        long impossible = 0;
        try (JobSpool.Cursor cursor = jobs.spool().read()) {
            for (TraceJob job = cursor.next(); job != null; job = cursor.next()) {
                double arrival = PoolFit.seconds(job, jobs);
                double wait = latestEnds.size() < servers ? 0 : Math.max(0, latestEnds.element() - arrival);
                impossible += wait > job.service() + ROUNDING ? 1 : 0;
                into.add(job.afterWaiting(wait > job.service() - ROUNDING ? job.service() : wait));
                latestEnds.add(arrival + job.service());
                if (latestEnds.size() > servers) {
                    latestEnds.remove();
                }
            }
        }
        into.finish();
        sink.note(String.format(
                Locale.ROOT,
                "The wait for a FCFS pool of %d is taken out of each duration, which leaves %.1f%% of their sum as service. A replay under fcfs with %s %d then matches by construction.",
                servers,
                100 * into.totalService() / Math.max(jobs.totalService(), Double.MIN_NORMAL),
                Remedy.SERVERS,
                servers));
        if (impossible > 0) {
            sink.note(String.format(
                    Locale.ROOT, "Jobs that would end before they began are given no service: %,d.", impossible));
        }
        if (fit.coarse(servers)) {
            sink.warn(
                    "The stamps are too coarse to tell waits from services well, or to check the pool's size. Record milliseconds.");
        }
        if (!selection.where().isEmpty()) {
            sink.warn("If the rows that " + Remedy.WHERE
                    + " leaves out used the same pool, the wait behind them counts as service.");
        }
    }

    private static int servers(PoolFit fit, int given, TraceBuilder sink) {
        if (given != Selection.INFER_SERVERS) {
            fit.objection(given).ifPresent(reason -> {
                throw sink.error("it cannot come from a FCFS pool of " + given + ", as " + reason + ". Correct "
                        + Remedy.RECORDED_SERVERS + ", or leave it out");
            });
            return given;
        }
        int size = fit.size()
                .orElseThrow(() ->
                        sink.error("it cannot tell the size of its pool, as " + fit.doubt() + ". Give the number with "
                                + Remedy.RECORDED_SERVERS + ", or leave that out if nothing queued"));
        sink.note("The log shows a FCFS pool of " + size + ". " + fit.evidence(size));
        return size;
    }
}
