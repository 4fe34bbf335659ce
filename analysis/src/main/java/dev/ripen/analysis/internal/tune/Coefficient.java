package dev.ripen.analysis.internal.tune;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * One key of a policy, and the coordinate along which a search moves it. A step of 1 in the coordinate is a marked
 * change, such as a factor of e, and 0 is an unremarkable value.
 *
 * @param given the policy's present values: one for each class, or one for all
 * @param fixed 1 if only the differences between classes matter, so that the first keeps its value; otherwise 0
 * @param whole whether the coordinate takes whole values only
 * @param tidy gives equivalent values their usual form
 * @param names those of the values, if the key is a map from something other than classes; otherwise empty
 */
record Coefficient(
        String key,
        boolean perClass,
        double[] given,
        int fixed,
        boolean whole,
        Scale scale,
        UnaryOperator<double[]> tidy,
        List<String> names) {
    Coefficient(
            String key,
            boolean perClass,
            double[] given,
            int fixed,
            boolean whole,
            Scale scale,
            UnaryOperator<double[]> tidy) {
        this(key, perClass, given, fixed, whole, scale, tidy, List.of());
    }
    /** Turns a coordinate from {@code low} to {@code high} into a value, and back. */
    record Scale(double low, double high, DoubleUnaryOperator value, DoubleUnaryOperator coordinate) {
        static Scale linear(double low, double high, double centre, double step) {
            return new Scale(low, high, z -> centre + step * z, value -> (value - centre) / step);
        }

        static Scale logarithmic(double low, double high, double centre, double power) {
            return new Scale(low, high, z -> centre * Math.exp(power * z), value -> Math.log(value / centre) / power);
        }

        /** Linear near its centre, and logarithmic far from it on either side. */
        static Scale signed(double reach, double centre, double step) {
            return new Scale(
                    -reach, reach, z -> centre + step * Math.sinh(z), value -> FastMath.asinh((value - centre) / step));
        }

        double clamp(double z) {
            return Math.max(low, Math.min(high, z));
        }
    }

    int dimensions() {
        return given.length - fixed;
    }
}
