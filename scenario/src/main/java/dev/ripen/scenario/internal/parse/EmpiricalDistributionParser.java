package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.EmpiricalCdf;
import dev.ripen.traces.internal.distribution.Mixture;
import java.util.List;

/** Reads a distribution that is given by its values, or by a file of sizes and their cumulative probabilities. */
final class EmpiricalDistributionParser {
    private EmpiricalDistributionParser() {}

    static Distribution read(ConfigNode node, ParseContext context) {
        node.allow("type", "values", "weights", "file", "rate", "mean", "bytes", "interpolation");
        if (node.oneOf("values", "file").equals("file")) {
            return fromFile(node.allow("type", "file", "rate", "mean", "bytes", "interpolation"), context);
        }
        List<Distribution> values = node.allow("type", "values", "weights").get("values").list().stream()
                .<Distribution>map(value -> new Constant(value.durationOrZero()))
                .toList();
        return new Mixture(DistributionParser.weights(node, values.size()), values);
    }

    private static Distribution fromFile(ConfigNode node, ParseContext context) {
        boolean byRate = node.oneOf("rate", "mean").equals("rate");
        EmpiricalCdf sizes = EmpiricalCdf.read(ScenarioFiles.named(node.get("file"), context.folder()));
        boolean steps = node.find("interpolation")
                .map(how -> how.word(List.of("linear", "steps")).equals("steps"))
                .orElse(sizes.statesMean());
        double meanSize = sizes.distribution(steps, 1).mean();
        if (meanSize == 0) {
            throw node.get("file").error("all the sizes in this file are 0; give one with larger sizes");
        }
        double bytes = node.find("bytes").map(ConfigNode::positive).orElse(1.0);
        return sizes.distribution(
                steps,
                byRate ? bytes / node.get("rate").rate() : node.get("mean").duration() / meanSize);
    }
}
