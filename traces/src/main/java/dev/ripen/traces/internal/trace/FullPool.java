package dev.ripen.traces.internal.trace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/**
 * The sign that a log's arrivals are really starts: it never holds more than some number of jobs, and many jobs begin just
 * as another frees a place. The wait for that place is then not in the log.
 *
 * @param size the most jobs at once
 * @param share of the jobs, in the stretch where the sign is clearest, that began as a place came free
 */
public record FullPool(int size, double share) {
    /** A long log is judged by this many stretches, evenly spread. */
    private static final int STRETCHES = 12;

    /** A worker takes about this long to go from one job to the next, unless its jobs are very short or very long. */
    private static final double HAND_OVER = 1.5e-3;

    /** This share of the jobs may seem to overfill the pool, as their stamps are rounded. */
    private static final double OVERFULL = 0.002;

    private static final double LEAST_SHARE = 0.05;
    private static final int FEWEST_JOBS = 20;

    /** Jobs of so few sizes, at a regular pace, follow each other by design. */
    private static final int FEWEST_SIZES = 10;

    /** What the user must be told. */
    public String warning() {
        return String.format(
                Locale.ROOT,
                "The arrivals in this log look like starts: it holds at most %d %s at once, and %.0f%% began just as another ended. "
                        + "The wait for a free worker is then not in the log, so the real waits are unknown, and a replay understates them. "
                        + "Record when requests arrive, at a proxy, at a client that does not wait for answers, or with the executor's recordTo.",
                size,
                size == 1 ? "job" : "jobs",
                100 * share);
    }

    /** Looks for the sign in sorted jobs whose stamps are {@code resolution} apart. */
    static Optional<FullPool> find(JobTally jobs, double resolution) {
        List<Long> marks = jobs.spool().marks();
        int stretches = Math.min(STRETCHES, marks.size());
        return IntStream.range(0, stretches)
                .mapToObj(i -> inStretch(jobs, marks.get(i * marks.size() / stretches), resolution))
                .flatMap(Optional::stream)
                .max(Comparator.comparingDouble(FullPool::share));
    }

    private static Optional<FullPool> inStretch(JobTally jobs, long position, double resolution) {
        double[] starts = new double[JobSpool.JOBS_PER_MARK];
        double[] services = new double[starts.length];
        int count = 0;
        try (JobSpool.Cursor cursor = jobs.spool().read()) {
            cursor.skipTexts();
            cursor.seek(position);
            for (TraceJob job = cursor.next(); job != null && count < starts.length; job = cursor.next()) {
                Timestamp time = job.arrival().minus(jobs.first());
                starts[count] = (double) time.seconds() + time.fraction();
                services[count++] = job.service();
            }
        }
        return among(Arrays.copyOf(starts, count), Arrays.copyOf(services, count), resolution);
    }

    /** The sign among jobs in order of their stamps. */
    static Optional<FullPool> among(double[] starts, double[] services, double resolution) {
        double mean = Arrays.stream(services).average().orElse(0);
        if (starts.length < FEWEST_JOBS
                || resolution > mean / 4
                || Arrays.stream(services).distinct().limit(FEWEST_SIZES).count() < FEWEST_SIZES) {
            return Optional.empty();
        }
        // In a large pool some job ends in any wide window, so a narrow one is tried too.
        double narrow = Math.max(1.5 * resolution, Math.min(HAND_OVER, mean / 10));
        return within(Math.max(narrow, mean / 100), starts, services, resolution)
                .or(() -> within(narrow, starts, services, resolution));
    }

    /** The sign, where a job counts as handed a place if that came free at most so long before its stamp. */
    private static Optional<FullPool> within(double before, double[] starts, double[] services, double resolution) {
        double mean = Arrays.stream(services).average().orElseThrow();
        double after = Math.max(resolution, before / 3);
        int[] surely = running(starts, services, after);
        int[] lately = running(starts, services, -before);
        int size = 1 + Arrays.stream(surely).sorted().toArray()[(int) ((1 - OVERFULL) * (starts.length - 1))];
        long handedOver = Arrays.stream(lately).filter(others -> others >= size).count();
        // With no pool, jobs would still end near a start by chance, at about the rate of a full one.
        PoissonDistribution ends = new PoissonDistribution(null, size * (before + after) / mean, 1e-9, 10_000);
        double[] chance = IntStream.rangeClosed(0, size)
                .mapToDouble(others -> 1 - ends.cumulativeProbability(size - others - 1))
                .toArray();
        double byChance = Arrays.stream(surely)
                .mapToDouble(others -> chance[Math.min(size, others)])
                .sum();
        double share = (double) handedOver / starts.length;
        return handedOver >= FEWEST_JOBS
                        && share >= LEAST_SHARE
                        && (double) handedOver > 1.5 * byChance + 5 * Math.sqrt(byChance)
                ? Optional.of(new FullPool(size, share))
                : Optional.empty();
    }

    /** For each job, the number of earlier ones that are still running {@code shift} after its stamp. */
    private static int[] running(double[] starts, double[] services, double shift) {
        PriorityQueue<Double> ends = new PriorityQueue<>();
        int[] counts = new int[starts.length];
        for (int i = 0; i < starts.length; i++) {
            while (!ends.isEmpty() && ends.element() <= starts[i] + shift) {
                ends.remove();
            }
            counts[i] = ends.size();
            ends.add(starts[i] + services[i]);
        }
        return counts;
    }
}
