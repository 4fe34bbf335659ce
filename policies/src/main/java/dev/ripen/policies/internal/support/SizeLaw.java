package dev.ripen.policies.internal.support;

import java.util.Arrays;

/** What is known beforehand of the sizes of one class's jobs. */
public interface SizeLaw {
    /** P(S > x). */
    double survival(double x);

    /** E[min(S, x)]; at infinite x, the mean. */
    double truncatedMean(double x);

    /** The law by which each of some sizes is equally likely. There must be some. */
    static SizeLaw ofSample(double... sizes) {
        double[] sorted = Arrays.stream(sizes).sorted().toArray();
        double[] sums = new double[sorted.length + 1];
        for (int i = 0; i < sorted.length; i++) {
            sums[i + 1] = sums[i] + sorted[i];
        }
        return new SizeLaw() {
            @Override
            public double survival(double x) {
                return (double) (sorted.length - upTo(x)) / sorted.length;
            }

            @Override
            public double truncatedMean(double x) {
                int below = upTo(x);
                return sums[below] / sorted.length + (below == sorted.length ? 0 : x * survival(x));
            }

            private int upTo(double x) {
                int low = 0;
                int high = sorted.length;
                while (low < high) {
                    int middle = (low + high) >>> 1;
                    if (sorted[middle] <= x) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                return low;
            }
        };
    }
}
