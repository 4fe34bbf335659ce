package dev.ripen.analysis.internal.stats;

import java.util.Arrays;

/** What the series of a run's mean waits says about its warm-up and its memory. */
final class WarmupDetector {
    /** A series that has crossed its later mean this often has forgotten its start. */
    private static final int CROSSINGS = 6;

    private WarmupDetector() {}

    /**
     * How many leading values to cut. MSER alone also cuts an honest early peak, which biases a skewed mean low, so the
     * cut goes no further than where the series has plainly settled.
     */
    static int warmUp(double[] values) {
        int cut = leastError(values);
        return Math.min(cut, lastOfFirstCrossings(values, cut));
    }

    /** MSER: the cut, of at most half, after which the mean has the least standard error. */
    private static int leastError(double[] values) {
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

    private static int lastOfFirstCrossings(double[] values, int cut) {
        double mean = Arrays.stream(values, cut, values.length).average().orElse(0);
        int crossings = 0;
        int at = 1;
        for (; at < cut && crossings < CROSSINGS; at++) {
            crossings += (values[at - 1] - mean) * (values[at] - mean) <= 0 ? 1 : 0;
        }
        return at;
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
