package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.aging.HybridProportionalDelay;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The coefficients of a policy that may be tuned, and the scale of each. They follow from its declared parameters. The
 * keys of a plug-in that declares none are known by their names.
 */
final class TunableParameters {
    /** The keys whose meaning is known, with the most telling first. */
    private static final List<String> KNOWN = List.of("level", "nice", "file", "k", "a", "b", "r", "cap", "quantum");

    /** The natural logarithm of the widest ratio between two classes' slopes, a million. */
    private static final double SLOPES = Math.log(1e6);

    private static final double KERNEL_LEVEL = 120;
    private static final double MOST_STEPS = 64;

    private final QueueExperiment scenario;
    private final double typicalWait;
    private final double meanService;
    private final Map<String, double[]> perClass;
    private final Map<String, Double> single;

    /** {@code typicalWait} sets the scale of the coefficients that are times. */
    TunableParameters(QueueExperiment scenario, double typicalWait) {
        this.scenario = scenario;
        this.typicalWait = typicalWait;
        meanService = scenario.spec().meanService();
        PolicyFactory.Instance read = scenario.spec().makePolicy();
        perClass = read.perClass();
        single = read.single();
    }

    /** The sets of keys to try in turn: the policy's main coefficient alone, then all that add something to it. */
    static List<List<String>> stages(QueueExperiment scenario, List<String> asked) {
        PolicyFactory policy = scenario.policy();
        Optional<FormulaCoefficients> formula = FormulaCoefficients.of(scenario);
        if (formula.isPresent()) {
            return formula.get().stages(asked);
        }
        Optional<EmuleCoefficients> emule = EmuleCoefficients.of(scenario);
        if (emule.isPresent()) {
            return emule.get().stages(asked);
        }
        List<String> keys = tunable(policy.type());
        if (keys.isEmpty()) {
            throw new InputException("policy " + policy.type().name()
                    + " has no coefficients to tune; use one that has, as with " + Remedy.POLICY + " proportional");
        }
        for (String key : asked) {
            if (!keys.contains(key)) {
                throw new InputException("policy " + policy.type().name() + " has no coefficient '" + key
                        + "'; the choices are " + String.join(", ", keys));
            }
        }
        if (!asked.isEmpty()) {
            return List.of(keys.stream().filter(asked::contains).toList());
        }
        if (keys.size() > 1 && !policy.spec().settings().containsKey("quantum")) {
            // A quantum would add preemption that the user did not ask for.
            keys.remove("quantum");
        }
        String main = keys.containsAll(List.of("b", "r")) ? "b" : keys.get(0);
        if (main.equals("b") && !keys.contains("a")) {
            // Ordering by b t^r is ordering by b^(1/r) t.
            keys.remove("r");
        }
        return keys.size() == 1 ? List.of(keys) : List.of(List.of(main), keys);
    }

    static boolean any(QueueExperiment scenario) {
        return FormulaCoefficients.of(scenario)
                .map(written -> !written.formula().names().isEmpty())
                .orElseGet(() -> !tunable(scenario.policy().type()).isEmpty());
    }

    private static List<String> tunable(PolicyType type) {
        Stream<String> keys = type.parameters().isEmpty()
                ? type.keys().keySet().stream().filter(KNOWN::contains)
                : type.parameters().stream().filter(Parameter::isTunable).map(Parameter::key);
        return keys.sorted(Comparator.comparingInt(key -> KNOWN.contains(key) ? KNOWN.indexOf(key) : KNOWN.size()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    Coefficient of(String key) {
        return FormulaCoefficients.of(scenario)
                .flatMap(formula -> formula.coefficient(key, perClass.getOrDefault(key, new double[0]), typicalWait))
                .or(() -> SlurmCoefficients.of(scenario).map(slurm -> slurm.coefficient(key)))
                .or(() -> EmuleCoefficients.of(scenario).flatMap(emule -> emule.coefficient(key, typicalWait)))
                .orElseGet(() -> declared(key));
    }

    private Coefficient declared(String key) {
        PolicyType type = scenario.policy().type();
        if (type.equals(HybridProportionalDelay.TYPE) && key.equals("d")) {
            return byName(key);
        }
        return type.parameters().stream()
                .filter(parameter ->
                        parameter.key().equals(key) && (scenario.policy().isPlugIn() || !KNOWN.contains(key)))
                .findFirst()
                .map(this::byRange)
                .orElseGet(() -> byName(key));
    }

    /** Whole values and closed ranges are searched evenly, positive values by their logarithm, and others from near to far. */
    private Coefficient byRange(Parameter parameter) {
        String key = parameter.key();
        boolean time = parameter.kind() == Parameter.Kind.DURATION;
        double usual = Math.max(parameter.min(), Math.min(parameter.max(), time ? typicalWait : 1));
        double[] given = Arrays.stream(perClass.getOrDefault(key, new double[] {single.getOrDefault(key, usual)}))
                .map(value -> Double.isFinite(value) ? value : usual)
                .toArray();
        double low = parameter.min();
        double span = parameter.max() - low;
        if (parameter.kind() == Parameter.Kind.INTEGER) {
            Coefficient.Scale whole = Coefficient.Scale.linear(
                    Math.max(low, given[0] - MOST_STEPS), Math.min(parameter.max(), given[0] + MOST_STEPS), 0, 1);
            return new Coefficient(key, parameter.isPerClass(), given, 0, true, whole, values -> values);
        }
        if (time && low > 0 && parameter.max() > 1e6 * low) {
            return smooth(
                    key,
                    given,
                    0,
                    Coefficient.Scale.logarithmic(
                            Math.max(-4, Math.log(low / given[0])),
                            Math.min(4, Math.log(parameter.max() / given[0])),
                            given[0],
                            1));
        }
        if (Double.isFinite(span)) {
            return smooth(key, given, 0, Coefficient.Scale.linear(-5, 5, low + span / 2, span / 10));
        }
        if (low >= 0 && given[0] > 0 && !time) {
            return smooth(key, given, 0, Coefficient.Scale.logarithmic(-SLOPES, SLOPES, given[0], 1));
        }
        return smooth(
                key,
                given,
                0,
                Coefficient.Scale.signed(10, given[0], (time ? typicalWait : Math.max(1, Math.abs(given[0]))) / 4));
    }

    private Coefficient byName(String key) {
        double[] given = perClass.getOrDefault(
                key, new double[] {single.getOrDefault(key, key.equals("quantum") ? meanService : 1)});
        int relative = perClass.containsKey(key) ? 1 : 0;
        double exponent = Math.min(4, single.getOrDefault("r", 1.0));
        double gain =
                StatUtils.geometricMean(perClass.getOrDefault("b", new double[] {1})) * Math.pow(typicalWait, exponent);
        return switch (key) {
            case "level" ->
                new Coefficient(
                        key,
                        relative == 1,
                        ranks(given),
                        0,
                        true,
                        Coefficient.Scale.linear(-1, given.length, 0, 1),
                        TunableParameters::ranks);
            case "nice" ->
                new Coefficient(
                        key, relative == 1, given, 0, true, Coefficient.Scale.linear(-20, 19, 0, 1), values -> values);
            case "a" ->
                !boundedHandicap()
                        ? new Coefficient(
                                key,
                                relative == 1,
                                given,
                                relative,
                                false,
                                Coefficient.Scale.signed(10, given[0], gain / 4),
                                TunableParameters::fromZero)
                        : smooth(key, given, 0, Coefficient.Scale.linear(-5, 4.75, KERNEL_LEVEL, 4));
            // Where a is bounded, the size of b matters as well as its ratios.
            case "b", "d", "file" ->
                smooth(
                        key,
                        given,
                        boundedHandicap() ? 0 : relative,
                        Coefficient.Scale.logarithmic(-SLOPES, SLOPES, given[0] > 0 ? given[0] : 1, exponent));
            case "r" -> smooth(key, given, 0, Coefficient.Scale.logarithmic(-3, 3, 1, 0.5));
            case "cap" -> smooth(key, given, 0, Coefficient.Scale.logarithmic(-5, 7, gain, 1));
            case "quantum" ->
                smooth(
                        key,
                        given,
                        0,
                        Coefficient.Scale.logarithmic(
                                Math.min(-3, Math.log(given[0] / meanService)), 7, meanService, 1));
            default -> smooth(key, given, 0, Coefficient.Scale.logarithmic(-7, SLOPES, 1, 1));
        };
    }

    private Coefficient smooth(String key, double[] given, int fixed, Coefficient.Scale scale) {
        return new Coefficient(key, perClass.containsKey(key), given, fixed, false, scale, values -> values);
    }

    /** Whether {@code a} is a kernel level, which cannot be 0. */
    private boolean boundedHandicap() {
        PolicyFactory policy = scenario.policy();
        return policy.type().keys().containsKey("a") && !SearchSpace.valid(scenario.withPolicy(policy.with("a", 0)));
    }

    private static double[] ranks(double[] levels) {
        return Arrays.stream(levels)
                .map(level -> (double) Arrays.stream(levels)
                        .distinct()
                        .filter(other -> other < level)
                        .count())
                .toArray();
    }

    private static double[] fromZero(double[] handicaps) {
        double least = handicaps.length == 1 ? 0 : StatUtils.min(handicaps);
        return Arrays.stream(handicaps).map(a -> a - least).toArray();
    }
}
