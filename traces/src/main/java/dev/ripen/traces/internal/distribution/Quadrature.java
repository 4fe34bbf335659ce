package dev.ripen.traces.internal.distribution;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Eight-point Gauss-Legendre integration, for a stretch on which a function is smooth. */
public final class Quadrature {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    private Quadrature() {}

    public static double over(double from, double to, DoubleUnaryOperator f) {
        double half = (to - from) / 2;
        return half * RULE.integrate(x -> f.applyAsDouble(from + half * (1 + x)));
    }
}
