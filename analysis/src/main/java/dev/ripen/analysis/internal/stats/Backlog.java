package dev.ripen.analysis.internal.stats;

import dev.ripen.emulator.internal.record.ClassStats;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Segment;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * What some runs left unfinished of one class or group, and what that says of its queue. At the edge of stability a backlog
 * is of the order of the root of the number of jobs. A stable queue's stays below that, and an unstable one's outgrows it.
 *
 * @param left the number of unfinished jobs
 * @param edge the sum over the runs of the root of the number of jobs
 * @param age the mean over the runs of the longest wait of an unfinished job
 * @param earlier the same of the longest wait that ended in the first three quarters of a run
 * @param starved whether some job has waited for half of a run, and far longer than any that ended
 */
public record Backlog(long offered, long left, double edge, double age, double earlier, boolean starved) {
    private static final double DOUBTFUL = 0.5;
    private static final double BEYOND_DOUBT = 6;

    /** A wait that grows evenly gains a third in the last quarter of a run. */
    private static final double STILL_RISING = 1.15;

    private static final long FEWEST_JOBS = 1000;

    /** The backlog of the jobs whose figures {@code part} takes from a segment. */
    public static Backlog of(List<Measurements> runs, Function<Segment, Stream<ClassStats>> part) {
        return runs.stream()
                .map(run -> of(run, part, runs.size()))
                .reduce(Backlog::plus)
                .orElseThrow();
    }

    private static Backlog of(Measurements run, Function<Segment, Stream<ClassStats>> part, int runs) {
        ToDoubleFunction<List<Segment>> longest = segments -> segments.stream()
                .flatMap(part)
                .mapToDouble(tally -> tally.waits().max())
                .max()
                .orElse(0);
        long left = run.unfinished().stream()
                .flatMap(part)
                .mapToLong(ClassStats::completed)
                .sum();
        long offered = left
                + run.segments().stream()
                        .flatMap(part)
                        .mapToLong(tally -> tally.completed() + tally.dropped())
                        .sum();
        double age = longest.applyAsDouble(run.unfinished());
        boolean starved = age > 3 * longest.applyAsDouble(run.segments())
                && run.completed() >= FEWEST_JOBS
                && age > run.cells().get(run.cells().size() - 1).end() / 2;
        double earlier = longest.applyAsDouble(run.segments()
                .subList(0, 3 * Math.max(0, run.segments().size() - 1) / 4));
        return new Backlog(offered, left, Math.sqrt((double) offered), age / runs, earlier / runs, starved);
    }

    /** Whether it is too large for the runs to show that the queue is stable, if {@code held} jobs are no sign. */
    public boolean doubtful(double held) {
        return (double) left - held > DOUBTFUL * edge;
    }

    /** Whether it is far beyond that of any stable queue, and was still growing at the end. */
    public boolean grows(double held) {
        return (double) left - held > BEYOND_DOUBT * edge && age > STILL_RISING * earlier;
    }

    private Backlog plus(Backlog other) {
        return new Backlog(
                offered + other.offered,
                left + other.left,
                edge + other.edge,
                age + other.age,
                earlier + other.earlier,
                starved || other.starved);
    }
}
