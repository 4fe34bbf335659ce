package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.internal.PolicyFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The policies among which a search chooses, as points with a coordinate for each free value. It is immutable. */
final class SearchSpace {
    /** Values are rounded before they are tried, so that the policy that is printed is the one that was measured. */
    static final int DIGITS = 5;

    private final QueueExperiment scenario;
    private final List<Coefficient> coefficients;
    private final List<Coefficient> byDimension;

    SearchSpace(QueueExperiment scenario, List<Coefficient> coefficients) {
        this.scenario = scenario;
        this.coefficients = coefficients;
        byDimension = coefficients.stream()
                .flatMap(c -> Collections.nCopies(c.dimensions(), c).stream())
                .toList();
    }

    /** Whether the scenario's policy accepts its settings. */
    static boolean valid(QueueExperiment scenario) {
        try {
            scenario.spec().makePolicy();
            return true;
        } catch (PolicyException e) {
            return false;
        }
    }

    List<String> keys() {
        return coefficients.stream().map(Coefficient::key).toList();
    }

    int dimensions() {
        return byDimension.size();
    }

    /** The dimensions that take whole values, or those that do not. */
    int[] dimensions(boolean whole) {
        return IntStream.range(0, dimensions())
                .filter(i -> byDimension.get(i).whole() == whole)
                .toArray();
    }

    Coefficient.Scale scale(int dimension) {
        return byDimension.get(dimension).scale();
    }

    /** The point of the scenario's own policy. */
    double[] start() {
        return clamp(coefficients.stream()
                .flatMapToDouble(c ->
                        Arrays.stream(c.given()).skip(c.fixed()).map(c.scale().coordinate()))
                .toArray());
    }

    /** The nearest point of the space. */
    double[] clamp(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(i -> {
                    double z = scale(i).clamp(Double.isNaN(point[i]) ? 0 : point[i]);
                    return byDimension.get(i).whole() ? Math.rint(z) : z;
                })
                .toArray();
    }

    /** The policy at a point, which it may refuse. */
    PolicyFactory factory(double[] point) {
        return factory(point, DIGITS);
    }

    PolicyFactory factory(double[] point, int digits) {
        PolicyFactory factory = scenario.policy();
        int next = 0;
        for (Coefficient coefficient : coefficients) {
            double[] values = coefficient.given().clone();
            for (int i = coefficient.fixed(); i < values.length; i++) {
                values[i] = coefficient.scale().value().applyAsDouble(point[next++]);
            }
            List<Double> rounded = Arrays.stream(coefficient.tidy().apply(values))
                    .mapToObj(value -> new BigDecimal(value, new MathContext(digits)).doubleValue())
                    .toList();
            List<String> names = coefficient.perClass() ? scenario.classes() : coefficient.names();
            factory = factory.with(coefficient.key(), names.isEmpty() ? rounded.get(0) : byName(names, rounded));
        }
        return factory;
    }

    private static Map<String, Double> byName(List<String> names, List<Double> values) {
        Map<String, Double> map = new LinkedHashMap<>();
        IntStream.range(0, values.size()).forEach(i -> map.put(names.get(i), values.get(i)));
        return map;
    }
}
