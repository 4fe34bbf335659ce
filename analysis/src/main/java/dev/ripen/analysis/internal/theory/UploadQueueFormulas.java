package dev.ripen.analysis.internal.theory;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * An upload queue in heavy traffic, where every peer wins a slot at about the same score and then queues again.
 *
 * <p>Source: Theorem 1 of Carra and Michiardi (2011), applied to a fixed set of peers.
 */
public final class UploadQueueFormulas {
    private UploadQueueFormulas() {}

    /** The score at which slots are won: that at which the peers, each with its slope, keep just so many slots busy. */
    public static double winningScore(double[] slopes, int slots, double turn) {
        if (slopes.length <= slots) {
            return 0;
        }
        DoubleUnaryOperator busy = score -> Arrays.stream(slopes)
                .map(slope -> turn / (turn + score / slope))
                .sum();
        return new BrentSolver(1e-12, 1e-12)
                .solve(
                        1000,
                        score -> busy.applyAsDouble(score) - slots,
                        0,
                        turn * Arrays.stream(slopes).sum() / slots);
    }
}
