package dev.ripen.analysis.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A figure regressed on the control variate, over the batches of a run.
 *
 * @param slope how much the figure rises when the control doubles
 * @param error the standard error of the corrected figure
 * @param batches one more than the degrees of freedom of that error
 */
public record Regression(double slope, double error, int batches) {
    /**
     * Each array has the value on the whole sample, and then without each batch in turn. The error is the jackknife's with
     * the slope fitted anew each time. It thus allows for batches with long waits being the noisier ones, and for a
     * control that is far from its exact mean.
     */
    static Regression fit(double[] figure, double[] control) {
        int count = figure.length - 1;
        double[] corrected = new double[count + 1];
        Arrays.setAll(corrected, out -> figure[out] - slope(figure, control, out) * control[out]);
        return new Regression(slope(figure, control, 0), Jackknife.error(corrected), count - 1);
    }

    /** The same with a slope that is known from elsewhere. */
    static Regression withSlope(double slope, double[] figure, double[] control) {
        double[] corrected = new double[figure.length];
        Arrays.setAll(corrected, out -> figure[out] - slope * control[out]);
        return new Regression(slope, Jackknife.error(corrected), figure.length - 1);
    }

    private static double slope(double[] figure, double[] control, int without) {
        SimpleRegression line = new SimpleRegression();
        for (int batch = 1; batch < figure.length; batch++) {
            if (batch != without) {
                line.addData(control[batch], figure[batch]);
            }
        }
        return line.getSlope();
    }
}
