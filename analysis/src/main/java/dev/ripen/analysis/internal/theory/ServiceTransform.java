package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Mixture;
import dev.ripen.traces.internal.distribution.Uniform;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The Laplace-Stieltjes transform B(z) = E[exp(-z S)] of a service time. It is immutable. */
interface ServiceTransform {
    /** A transform of more terms than this takes too long to invert. */
    int MOST_TERMS = 256;

    /** 1 - B(z), which keeps its precision near 0. The real part of z must be positive. */
    Complex complement(Complex z);

    static boolean usable(Distribution service) {
        return terms(service) <= MOST_TERMS;
    }

    /** About how many terms the transform of a distribution sums. */
    static int terms(Distribution service) {
        if (service instanceof Mixture mixture) {
            return mixture.distributions().stream()
                    .mapToInt(ServiceTransform::terms)
                    .sum();
        }
        return service instanceof Exponential || service instanceof Constant || service instanceof Uniform
                ? 1
                : PiecewiseTransform.USUAL_PIECES;
    }

    static ServiceTransform of(Distribution service) {
        if (service instanceof Exponential exponential) {
            double rate = 1 / exponential.mean();
            return z -> z.divide(z.add(rate));
        }
        if (service instanceof Constant constant) {
            return z -> ofConstant(z, constant.mean());
        }
        if (service instanceof Uniform uniform) {
            return PiecewiseTransform.ofUniform(uniform.min(), uniform.max());
        }
        if (service instanceof Mixture mixture) {
            List<ServiceTransform> parts =
                    mixture.distributions().stream().map(ServiceTransform::of).toList();
            return z -> {
                Complex sum = Complex.ZERO;
                for (int i = 0; i < parts.size(); i++) {
                    sum = sum.add(parts.get(i)
                            .complement(z)
                            .multiply(mixture.weights().get(i)));
                }
                return sum;
            };
        }
        return PiecewiseTransform.fitting(service);
    }

    /** 1 - exp(-z d), with no difference of nearly equal numbers. */
    private static Complex ofConstant(Complex z, double d) {
        double decay = Math.expm1(-z.getReal() * d);
        double angle = z.getImaginary() * d;
        double half = Math.sin(angle / 2);
        return new Complex(2 * half * half * (1 + decay) - decay, (1 + decay) * Math.sin(angle));
    }
}
