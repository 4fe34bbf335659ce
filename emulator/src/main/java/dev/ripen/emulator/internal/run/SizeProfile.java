package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.stream.IntStream;

/** The mean response of completed jobs by size, in bins of half an octave, with the warm-up included. */
public final class SizeProfile implements BlockListener {
    /** The jobs of about one size: their number, mean size and mean response. */
    public record Bin(long jobs, double size, double response) {}

    /** A bin is a double's exponent and the first bit of its fraction. */
    private static final int SHIFT = 51;

    private static final int BINS = 1 << (Long.SIZE - 1 - SHIFT);

    /** For each bin: the count, the sum of sizes and the sum of waits. */
    private final double[] sums = new double[3 * BINS];

    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.COMPLETED) {
            add(job.service, job.waited);
        }
    }

    @Override
    public void completed(JobTable jobs, int rows) {
        for (int row = 0; row < rows; row++) {
            add(jobs.service[row], jobs.waited(row));
        }
    }

    private void add(double service, double wait) {
        if (service > 0) {
            int at = 3 * (int) (Double.doubleToRawLongBits(service) >>> SHIFT);
            sums[at]++;
            sums[at + 1] += service;
            sums[at + 2] += wait;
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
