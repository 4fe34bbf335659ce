package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Lognormal;
import dev.ripen.traces.internal.distribution.Mixture;
import dev.ripen.traces.internal.distribution.Pareto;
import dev.ripen.traces.internal.distribution.Uniform;
import dev.ripen.traces.internal.distribution.Weibull;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Reads a probability distribution, such as a class's {@code service}. */
final class DistributionParser {
    private static final Map<String, BiFunction<ConfigNode, ParseContext, Distribution>> TYPES = new LinkedHashMap<>();

    static {
        TYPES.put(
                "exponential",
                (node, context) ->
                        new Exponential(node.allow("type", "mean").get("mean").duration()));
        TYPES.put(
                "constant",
                (node, context) ->
                        new Constant(node.allow("type", "mean").get("mean").durationOrZero()));
        TYPES.put("uniform", (node, context) -> uniform(node));
        TYPES.put("lognormal", (node, context) -> lognormal(node));
        TYPES.put("weibull", (node, context) -> weibull(node));
        TYPES.put("hyperexponential", (node, context) -> hyperexponential(node));
        TYPES.put("pareto", (node, context) -> pareto(node));
        TYPES.put("bounded-pareto", (node, context) -> boundedPareto(node));
        TYPES.put("empirical", EmpiricalDistributionParser::read);
    }

    private DistributionParser() {}

    static Distribution read(ConfigNode node, ParseContext context) {
        if (node.entries() == null) {
            throw node.mustBe("a distribution, such as {type: exponential, mean: 1ms}");
        }
        return Objects.requireNonNull(TYPES.get(node.get("type").word(TYPES.keySet())))
                .apply(node, context);
    }

    /** The {@code weights} of so many alternatives; equal if left out. */
    static List<Double> weights(ConfigNode node, int count) {
        List<Double> weights = node.find("weights")
                .map(list -> list.list().stream().map(ConfigNode::positive).toList())
                .orElse(Collections.nCopies(count, 1.0));
        if (weights.size() != count || count == 0) {
            throw node.error(node.path() + " needs at least one value, and one weight for each");
        }
        return weights;
    }

    private static Distribution uniform(ConfigNode node) {
        node.allow("type", "min", "max");
        double min = node.find("min").map(ConfigNode::durationOrZero).orElse(0.0);
        return new Uniform(min, maxAbove(node, min));
    }

    private static Distribution lognormal(ConfigNode node) {
        node.allow("type", "mean", "sigma", "cv");
        double sigma = node.oneOf("sigma", "cv").equals("sigma")
                ? node.get("sigma").number(value -> value >= 1e-6 && value <= 10, "above 0 and at most 10")
                : Math.sqrt(Math.log1p(Math.pow(node.get("cv").number(value -> value >= 1e-6, "above 0"), 2)));
        return Lognormal.withMean(node.get("mean").duration(), sigma);
    }

    private static Distribution weibull(ConfigNode node) {
        node.allow("type", "shape", "mean", "scale");
        double shape = node.get("shape").number(value -> value >= 0.05, "of at least 0.05");
        return node.oneOf("mean", "scale").equals("mean")
                ? Weibull.withMean(shape, node.get("mean").duration())
                : new Weibull(shape, node.get("scale").duration());
    }

    private static Distribution hyperexponential(ConfigNode node) {
        node.allow("type", "mean", "cv", "means", "weights");
        if (node.oneOf("mean", "means").equals("mean")) {
            node.allow("type", "mean", "cv");
            return Mixture.hyperexponential(
                    node.get("mean").duration(),
                    node.get("cv").number(cv -> cv >= 1 && cv <= 1e6, "from 1 to 1000000"));
        }
        List<Distribution> phases = node.allow("type", "means", "weights").get("means").list().stream()
                .<Distribution>map(mean -> new Exponential(mean.duration()))
                .toList();
        return new Mixture(weights(node, phases.size()), phases);
    }

    private static Distribution pareto(ConfigNode node) {
        node.allow("type", "shape", "mean", "min");
        double shape = node.get("shape")
                .number(value -> value > 1, "above 1, or the mean is infinite (bounded-pareto has no such limit)");
        return node.oneOf("mean", "min").equals("mean")
                ? Pareto.withMean(shape, node.get("mean").duration())
                : new Pareto(shape, node.get("min").duration(), Double.POSITIVE_INFINITY);
    }

    private static Distribution boundedPareto(ConfigNode node) {
        node.allow("type", "shape", "min", "max");
        double min = node.get("min").duration();
        return new Pareto(
                node.get("shape").number(value -> value >= 0.01, "of at least 0.01"), min, maxAbove(node, min));
    }

    private static double maxAbove(ConfigNode node, double min) {
        double max = node.get("max").duration();
        if (max <= min) {
            throw node.get("max").mustBe("above min");
        }
        return max;
    }
}
