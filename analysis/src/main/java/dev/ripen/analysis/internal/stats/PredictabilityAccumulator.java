package dev.ripen.analysis.internal.stats;

import dev.ripen.policies.internal.dispatch.JobRecord;

/**
 * The share of jobs treated predictably: those at whose size the variance of response, over size, is within a limit.
 * The variance is taken in bins of a quarter octave, and joined up by lines so that the share moves smoothly.
 *
 * @param scale a typical size
 */
record PredictabilityAccumulator(double limit, double scale) implements Accumulator {
    private static final int BINS = 128;
    private static final double BINS_PER_E = 4 / Math.log(2);
    private static final int SUMS = 4;

    @Override
    public int width() {
        return 1 + SUMS * BINS;
    }

    @Override
    public void see(JobRecord job, double[] sums) {
        if (job.status == JobRecord.Status.COMPLETED && job.service > 0) {
            double bin = BINS / 2.0 + BINS_PER_E * Math.log(job.service / scale);
            int at = 1 + SUMS * (int) Math.max(0, Math.min(BINS - 1, bin));
            double response = job.waited + job.service;
            sums[0]++;
            sums[at]++;
            sums[at + 1] += job.service;
            sums[at + 2] += response;
            sums[at + 3] += response * response;
        }
    }

    @Override
    public double figure(double[] sums) {
        double within = 0;
        double counted = 0;
        double lastCount = 0;
        double lastRatio = Double.NaN;
        for (int at = 1; at < sums.length; at += SUMS) {
            double count = sums[at];
            if (count >= 2) {
                double variance = (sums[at + 3] - sums[at + 2] * sums[at + 2] / count) / (count - 1);
                double ratio = variance / (sums[at + 1] / count) / limit;
                within += (lastCount + count) / 2 * partWithin(lastCount == 0 ? ratio : lastRatio, ratio);
                counted += count;
                lastCount = count;
                lastRatio = ratio;
            }
        }
        return (within + lastCount / 2 * partWithin(lastRatio, lastRatio)) / counted;
    }

    /** The part of the line between two ratios that is at most 1. */
    private static double partWithin(double one, double other) {
        double low = Math.min(one, other);
        double high = Math.max(one, other);
        return high <= 1 ? 1 : low > 1 ? 0 : (1 - low) / (high - low);
    }
}
