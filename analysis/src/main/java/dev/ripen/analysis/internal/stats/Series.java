package dev.ripen.analysis.internal.stats;

import java.util.Arrays;

/** What the series of a run's mean waits says about its warm-up and its memory. */
final class Series {
    private Series() {}

    /** MSER: how many leading values to cut, at most half, so that the mean of the rest has the least standard error. */
    static int warmUp(double[] values) {
        int best = 0;
        double bestScore = Double.POSITIVE_INFINITY;
        double mean = 0;
        double squares = 0;
        for (int cut = values.length - 1; cut >= 0; cut--) {
            double kept = values.length - cut;
            double step = values[cut] - mean;
            mean += step / kept;
            squares += step * (values[cut] - mean);
            if (cut <= values.length / 2 && squares / (kept * kept) <= bestScore) {
                bestScore = squares / (kept * kept);
                best = cut;
            }
        }
        return best;
    }

    /** The correlation between neighbours, once the values are averaged into so many groups. */
    static double correlation(double[] values, int groups) {
        int count = Math.min(groups, values.length);
        double[] means = new double[count];
        Arrays.setAll(
                means,
                g -> Arrays.stream(values, g * values.length / count, (g + 1) * values.length / count)
                        .average()
                        .orElseThrow());
        double mean = Arrays.stream(means).average().orElseThrow();
        double variance = 0;
        double covariance = 0;
        for (int g = 0; g < count; g++) {
            variance += (means[g] - mean) * (means[g] - mean);
            covariance += g == 0 ? 0 : (means[g] - mean) * (means[g - 1] - mean);
        }
        return variance <= 1e-18 * count * mean * mean ? 0 : covariance / variance;
    }
}
