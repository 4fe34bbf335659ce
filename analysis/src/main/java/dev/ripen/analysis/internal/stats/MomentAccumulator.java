package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.policies.internal.dispatch.JobRecord;

/** The figures that follow from the first two moments of one value per job, and of the job's size. */
final class MomentAccumulator implements Accumulator {
    private static final int COUNT = 0;
    private static final int VALUES = 1;
    private static final int SQUARES = 2;
    private static final int SIZES = 3;
    private static final int SIZE_SQUARES = 4;
    private static final int PRODUCTS = 5;

    private final DetailKind figure;
    private double lastDeparture;

    MomentAccumulator(DetailKind figure) {
        this.figure = figure;
    }

    static void add(double value, double size, double[] sums) {
        sums[COUNT]++;
        sums[VALUES] += value;
        sums[SQUARES] += value * value;
        sums[SIZES] += size;
        sums[SIZE_SQUARES] += size * size;
        sums[PRODUCTS] += value * size;
    }

    @Override
    public int width() {
        return PRODUCTS + 1;
    }

    @Override
    public void see(JobRecord job, double[] sums) {
        boolean dropped = job.status == JobRecord.Status.DROPPED;
        if (figure == DetailKind.LOSS) {
            add(dropped ? 1 : 0, job.service, sums);
        } else if (!dropped) {
            double departure = job.origin + job.finish;
            switch (figure) {
                case WAIT -> add(job.waited, job.service, sums);
                case RESPONSE, VARIANCE -> add(job.waited + job.service, job.service, sums);
                case THROUGHPUT, GAP_CV, GAP_CORRELATION -> add(departure - lastDeparture, job.service, sums);
                default -> {
                    // A link reports its packets by itself.
                }
            }
            lastDeparture = departure;
        }
    }

    @Override
    public double figure(double[] sums) {
        double count = sums[COUNT];
        double mean = sums[VALUES] / count;
        double variance = Math.max(0, sums[SQUARES] / count - mean * mean);
        double size = sums[SIZES] / count;
        double sizeVariance = sums[SIZE_SQUARES] / count - size * size;
        return switch (figure) {
            case VARIANCE -> variance;
            case THROUGHPUT -> mean > 0 ? 1 / mean : Double.NaN;
            case GAP_CV -> Math.sqrt(variance) / mean;
            case GAP_CORRELATION ->
                sizeVariance > 1e-9 * size * size && variance > 0
                        ? (sums[PRODUCTS] / count - mean * size) / Math.sqrt(variance * sizeVariance)
                        : Double.NaN;
            default -> mean;
        };
    }
}
