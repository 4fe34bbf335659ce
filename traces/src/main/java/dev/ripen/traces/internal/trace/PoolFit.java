package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.Durations;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How well each size of FCFS pool explains a log whose durations include waiting. In a pool of c, a job starts at the
 * later of its arrival and the c-th latest end among
 * earlier arrivals. Two things then tell the sizes apart. Too small a size has jobs end before they begin. And any
 * wrong size leaves an error in the services that is
 * independent of them, so the true size gives the services of least variance.
 */
final class PoolFit {
    /** The largest size that is tried. It stands for a pool that never fills. */
    static final int LARGEST = 1024;
    /** Noise may make this share of the jobs seem to end before they begin. */
    private static final double IMPOSSIBLE = 0.05;
    /** Differences in the sum of squares, in variances of a job's service: one that tells sizes apart, and one that leaves no doubt. */
    private static final double DISTINCT = 12;

    private static final double CERTAIN = 40;
    /** Sizes whose services differ by less than this share are as good as each other. */
    private static final double ALIKE = 0.02;

    private static final int FEWEST_JOBS = 30;

    /** The latest ends so far, latest first. */
    private final double[] ends = new double[LARGEST];
    /** By size: the jobs that would wait, those that would end before they began, and what the waits take from the sum of squares. */
    private final long[] waiting = new long[LARGEST + 1];

    private final long[] impossible = new long[LARGEST + 1];
    private final double[] squaresRemoved = new double[LARGEST + 1];
    private final Map<Integer, ClassSums> classes = new HashMap<>();
    private final double resolution;
    private double squares;
    private long jobs;

    private static final class ClassSums {
        final double[] waits = new double[LARGEST + 1];
        double durations;
        long jobs;
    }

    /** Surveys at most so many stretches of sorted jobs, evenly spread, whose stamps are {@code resolution} apart. */
    PoolFit(JobTally tally, double resolution, int mostStretches) {
        this.resolution = resolution;
        Arrays.fill(ends, Double.NEGATIVE_INFINITY);
        List<Long> marks = tally.spool().marks();
        int stretches = Math.min(mostStretches, marks.size());
        try (JobSpool.Cursor cursor = tally.spool().read()) {
            cursor.skipTexts();
            for (int i = 0; i < stretches; i++) {
                cursor.seek(marks.get(i * marks.size() / stretches));
                // After a gap, the jobs that were present are unknown until the first one has left.
                double known = Double.NEGATIVE_INFINITY;
                for (int n = 0; n < JobSpool.JOBS_PER_MARK; n++) {
                    TraceJob job = cursor.next();
                    if (job == null) {
                        break;
                    }
                    double arrival = seconds(job, tally);
                    double end = arrival + job.service();
                    known = n == 0 && stretches < marks.size() ? end : known;
                    if (arrival >= known) {
                        count(job, arrival);
                    }
                    remember(end);
                }
            }
        }
    }

    static double seconds(TraceJob job, JobTally tally) {
        Timestamp time = job.arrival().minus(tally.first());
        return (double) time.seconds() + time.fraction();
    }

    /** The size that the log shows, if it shows one. */
    OptionalInt size() {
        int best = best();
        if (jobs < FEWEST_JOBS
                || !possible(best)
                || waiting[best] < FEWEST_JOBS
                || excess(LARGEST, best) < CERTAIN
                || coarse(best)) {
            return OptionalInt.empty();
        }
        int[] rivals = rivals(best);
        // No job passes as many others as there are servers, so a sharp fall in those that would have to marks the
        // size.
        OptionalInt sharp = Arrays.stream(rivals)
                .filter(size -> size > 1 && impossible[size - 1] >= FEWEST_JOBS + 20 * impossible[size])
                .findFirst();
        return sharp.isPresent() || Arrays.stream(rivals).anyMatch(size -> differ(size, best, ALIKE))
                ? sharp
                : OptionalInt.of(best);
    }

    /** Why {@link #size} has no answer. */
    String doubt() {
        int best = best();
        int[] rivals = rivals(best);
        if (coarse(best)) {
            return "its stamps are " + Durations.format(resolution) + " apart, which is too coarse for its jobs";
        }
        if (jobs < FEWEST_JOBS || waiting[best] < FEWEST_JOBS || excess(LARGEST, best) < CERTAIN) {
            return "it shows too few jobs that waited for a full pool";
        }
        return possible(best)
                ? "sizes from " + rivals[0] + " to " + rivals[rivals.length - 1] + " fit it alike"
                : "its jobs pass each other more than one FCFS queue allows";
    }

    /** Why the log cannot come from a pool of this size, if it cannot. */
    Optional<String> objection(int given) {
        int size = Math.min(given, LARGEST);
        OptionalInt shown = size();
        String hint = shown.isPresent() ? "; it shows a pool of " + shown.getAsInt() : "";
        if (!possible(size)) {
            return Optional.of(percent(impossible[size]) + " of its jobs would end before they began" + hint);
        }
        return shown.isPresent()
                        && differ(size, shown.getAsInt(), ALIKE)
                        && (excess(size, shown.getAsInt()) > CERTAIN
                                || impossible[size] >= FEWEST_JOBS + 20 * impossible[shown.getAsInt()])
                ? Optional.of("its services would then depend on the length of the queue" + hint)
                : Optional.empty();
    }

    /** The figures for a size and its neighbours. */
    String evidence(int size) {
        int[] near = IntStream.rangeClosed(Math.max(1, size - 1), Math.min(LARGEST, size + 1))
                .toArray();
        return "For pools of " + list(near, Integer::toString) + ", the jobs that would end before they began are "
                + list(near, other -> percent(impossible[other]))
                + ", and the services' standard deviation within classes is "
                + list(near, other -> Durations.format(Math.sqrt(residual(other) / (double) jobs))) + ".";
    }

    boolean coarse(int size) {
        return resolution > work(Math.min(size, LARGEST)) / (double) jobs / 2;
    }

    private void count(TraceJob job, double arrival) {
        double duration = job.service();
        ClassSums sums = classes.computeIfAbsent(job.classIndex(), index -> new ClassSums());
        jobs++;
        squares += duration * duration;
        sums.jobs++;
        sums.durations += duration;
        for (int size = 1; size < LARGEST && ends[size - 1] > arrival; size++) {
            double wait = ends[size - 1] - arrival;
            waiting[size]++;
            impossible[size] += wait > duration + resolution + 1e-9 ? 1 : 0;
            squaresRemoved[size] += wait * (2 * duration - wait);
            sums.waits[size] += wait;
        }
    }

    private void remember(double end) {
        int place = 0;
        while (place < LARGEST && ends[place] > end) {
            place++;
        }
        if (place < LARGEST) {
            System.arraycopy(ends, place, ends, place + 1, LARGEST - place - 1);
            ends[place] = end;
        }
    }

    private int best() {
        int best = LARGEST;
        double least = residual(best);
        for (int size = 1; size < LARGEST && waiting[size] > 0; size++) {
            if (residual(size) < least) {
                best = size;
                least = residual(size);
            }
        }
        return best;
    }

    private int[] rivals(int best) {
        return IntStream.rangeClosed(1, LARGEST)
                .filter(size -> size == best || (possible(size) && excess(size, best) < DISTINCT))
                .toArray();
    }

    private boolean possible(int size) {
        return (double) impossible[size] <= IMPOSSIBLE * (double) jobs;
    }

    private boolean differ(int size, int other, double share) {
        return Math.abs(work(size) / work(other) - 1) > share;
    }

    private double work(int size) {
        return classes.values().stream()
                .mapToDouble(sums -> sums.durations - sums.waits[size])
                .sum();
    }
    /** The sum of squares of the services about their classes' means. */
    private double residual(int size) {
        double sum = squares - squaresRemoved[size];
        for (ClassSums sums : classes.values()) {
            double work = sums.durations - sums.waits[size];
            sum -= work * work / (double) sums.jobs;
        }
        return Math.max(sum, 1e-12 * squares);
    }

    private double excess(int size, int best) {
        return residual(best) > 0 ? (double) jobs * (residual(size) / residual(best) - 1) : 0;
    }

    private String percent(long count) {
        return String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) count / (double) jobs);
    }

    private static String list(int[] sizes, IntFunction<String> text) {
        return Arrays.stream(sizes).mapToObj(text).collect(Collectors.joining(" / "));
    }
}
