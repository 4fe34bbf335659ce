package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Cleans the jobs of a trace for a cluster, as studies of backfilling do, and tells the user what it changed. */
public final class ClusterCleaner {
    public static final String TOO_WIDE = "wider than the cluster";

    private static final String NO_ESTIMATE = "no estimate";
    private static final String REMEDY = "supply them, as with " + Remedy.ESTIMATES
            + " 4h, or use the true run times with " + Remedy.ESTIMATES + " clairvoyant";

    /** Leaving out more than this share of the jobs is worth a warning. */
    private static final double MANY = 0.01;

    private final ClusterOptions options;
    private final TraceBuilder sink;
    private OptionalInt servers;
    private boolean hasEstimates;

    ClusterCleaner(ClusterOptions options, TraceBuilder sink) {
        this.options = options;
        this.sink = sink;
        servers = options.servers();
    }

    /** The file says how many processors its machine had. The user's own number comes first. */
    public void machineSize(int processors) {
        if (servers.isEmpty()) {
            servers = OptionalInt.of(processors);
        }
    }

    /** The file has a place for estimates, so a job that lacks one is an exception. */
    public void hasEstimates() {
        hasEstimates = true;
    }

    public boolean tooWide(double processors) {
        return servers.isPresent() && processors > servers.getAsInt();
    }

    /** The job as the cluster takes it; null if it is left out, which is counted. */
    @Nullable
    TraceJob clean(TraceJob job) {
        JobRequest request = job.request();
        if (job.service() == 0 || request.width() == 0 || tooWide(request.width())) {
            sink.skip(job.service() == 0 ? "no run time" : request.width() == 0 ? "no processors" : TOO_WIDE);
            return null;
        }
        double service = job.service();
        if (request.limit() == JobRequest.Limit.HARD && service > request.estimate()) {
            service = request.estimate();
            request = request.withEstimate(service, JobRequest.Limit.CUT);
        }
        if (options.clairvoyant()) {
            return job.asking(service, request.withEstimate(service, request.limit()));
        }
        if (!Double.isNaN(request.estimate())) {
            return job.asking(service, request);
        }
        double supplied = options.missingEstimate()
                .orElse(options.partitionLimits().getOrDefault(request.tags().partitionOr(""), Double.NaN));
        if (!Double.isNaN(supplied)) {
            return job.asking(service, request.withEstimate(supplied, JobRequest.Limit.SUPPLIED));
        }
        if (hasEstimates) {
            sink.skip(NO_ESTIMATE);
            return null;
        }
        if (options.needsEstimates()) {
            throw sink.error("backfilling plans by estimates, and this trace has none; name their column with "
                    + Remedy.COLUMNS + " estimate=NAME, " + REMEDY);
        }
        return job;
    }

    /** Refuses a trace that is empty for want of estimates. */
    void explainEmpty(Map<String, Long> skipped) {
        if (skipped.containsKey(NO_ESTIMATE)) {
            throw sink.error("none of its jobs has an estimate; " + REMEDY);
        }
    }

    /** Sums up the jobs that were kept. */
    ClusterSummary finish(JobTally kept, Map<String, Long> skipped) {
        Totals totals = new Totals();
        try (JobSpool.Cursor jobs = kept.spool().read()) {
            for (TraceJob job = jobs.next(); job != null; job = jobs.next()) {
                totals.add(job);
            }
        }
        leftOut(skipped, TOO_WIDE, kept, "are wider than the " + servers.orElse(0) + " servers", "");
        leftOut(skipped, NO_ESTIMATE, kept, "have no estimate", "; " + REMEDY);
        note(totals.cut, "Run times that were cut to their estimates");
        note(totals.supplied, "Jobs that had no estimate and were given one");
        note(totals.overruns, "Jobs that outrun their estimates, and keep their servers until they end");
        if (options.clairvoyant()) {
            sink.warn("The estimates are clairvoyant: they are the true run times, which no real scheduler knows.");
        } else if (!hasEstimates && totals.supplied == 0) {
            sink.note(
                    "The trace has no estimates, so a policy that asks for one is clairvoyant: it gets the run time.");
        }
        return new ClusterSummary(
                servers,
                totals.widest,
                totals.work,
                totals.cut,
                options.clairvoyant(),
                List.copyOf(totals.partitions),
                List.copyOf(totals.qos));
    }

    private void leftOut(Map<String, Long> skipped, String reason, JobTally kept, String which, String remedy) {
        long count = skipped.getOrDefault(reason, 0L);
        String sentence = String.format(Locale.ROOT, "Jobs that %s are left out (%,d)%s.", which, count, remedy);
        if ((double) count > MANY * (double) kept.count() || (count > 0 && reason.equals(TOO_WIDE))) {
            sink.warn(sentence);
        } else if (count > 0) {
            sink.note(sentence);
        }
    }

    private void note(long count, String what) {
        if (count > 0) {
            sink.note(String.format(Locale.ROOT, "%s: %,d.", what, count));
        }
    }

    private static final class Totals {
        final Set<String> partitions = new TreeSet<>();
        final Set<String> qos = new TreeSet<>();
        double work;
        int widest;
        long cut;
        long supplied;
        long overruns;

        void add(TraceJob job) {
            JobRequest request = job.request();
            work += request.width() * job.service();
            widest = Math.max(widest, request.width());
            cut += request.limit() == JobRequest.Limit.CUT ? 1 : 0;
            supplied += request.limit() == JobRequest.Limit.SUPPLIED ? 1 : 0;
            overruns += job.service() > request.estimate() ? 1 : 0;
            keep(request.tags().partition(), partitions);
            keep(request.tags().qos(), qos);
        }

        private static void keep(@Nullable String name, Set<String> names) {
            if (name != null && names.size() < JobTally.MAX_CLASSES) {
                names.add(name);
            }
        }
    }
}
