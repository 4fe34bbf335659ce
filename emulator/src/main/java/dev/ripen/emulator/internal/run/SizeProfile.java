package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The mean response of completed jobs by size, in bins of half an octave, with the warm-up included. */
public final class SizeProfile implements Consumer<JobRecord> {
    /** The jobs of about one size: their number, mean size and mean response. */
    public record Bin(long jobs, double size, double response) {}

    /** A bin is a double's exponent and the first bit of its fraction. */
    private static final int SHIFT = 51;

    private static final int BINS = 1 << (Long.SIZE - 1 - SHIFT);

    /** For each bin: the count, the sum of sizes and the sum of waits. */
    private final double[] sums = new double[3 * BINS];

    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.COMPLETED && job.service > 0) {
            int at = 3 * (int) (Double.doubleToRawLongBits(job.service) >>> SHIFT);
            sums[at]++;
            sums[at + 1] += job.service;
            sums[at + 2] += job.waited;
        }
    }

    /** The bins that hold jobs, smallest first. */
    public List<Bin> bins() {
        return IntStream.range(0, BINS)
                .map(bin -> 3 * bin)
                .filter(at -> sums[at] > 0)
                .mapToObj(at ->
                        new Bin((long) sums[at], sums[at + 1] / sums[at], (sums[at + 1] + sums[at + 2]) / sums[at]))
                .toList();
    }
}
