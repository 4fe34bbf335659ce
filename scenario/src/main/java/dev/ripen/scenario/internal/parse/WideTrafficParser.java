package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.WideTraffic;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.RequestMix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the generated jobs of a cluster, whose classes have a {@code width} and an {@code estimate}. */
final class WideTrafficParser {
    private static final List<String> TYPES = List.of("poisson", "constant", "on-off");

    private WideTrafficParser() {}

    static WideTraffic read(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed();
        if (!TYPES.contains(arrivals.get("type").text())) {
            throw arrivals.get("type").mustBe("trace, poisson, constant or on-off on a cluster that backfills");
        }
        List<RequestMix> requests = new ArrayList<>();
        ConfigNode classes = root.get("classes");
        for (Map.Entry<String, ConfigNode> entry : root.get("classes").map().entrySet()) {
            requests.add(requests(entry.getValue(), context.allowsOverload() ? QueueParser.MAX_SERVERS : servers));
            classes = classes.with(
                    entry.getKey(), entry.getValue().with("width", null).with("estimate", null));
        }
        double meanWork = WideTraffic.meanWork(TrafficParser.mix(classes, context), requests);
        String key = arrivals.oneOf("load", "rate");
        double rate = arrivals.get(key).positive() * (key.equals("load") ? servers / meanWork : 1);
        if (rate * meanWork / servers >= 1 - 1e-12 && !context.allowsOverload()) {
            throw arrivals.error(
                    "the load, which counts width x service, is " + Durations.digits(rate * meanWork / servers)
                            + ", so the queue would grow for ever; use a load below 1");
        }
        ConfigNode paced = arrivals.with("load", null)
                .with("rate", ConfigNode.of(arrivals.get(key).place(), arrivals.pathTo("rate"), rate));
        return new WideTraffic(
                TrafficParser.read(root.with("classes", classes).with("arrivals", paced), context, servers),
                List.copyOf(requests));
    }

    /** The warning for classes that are planned by their true service. */
    static Optional<String> clairvoyance(ConfigNode root) {
        List<String> names = root.section("classes").map().entrySet().stream()
                .filter(entry -> !entry.getValue().has("estimate"))
                .map(Map.Entry::getKey)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("The scheduler is clairvoyant for " + String.join(", ", names)
                        + ": a class with no estimate is planned by its true service, which no real scheduler knows.");
    }

    private static RequestMix requests(ConfigNode entry, int servers) {
        ConfigNode width = entry.find("width").orElse(ConfigNode.ofText(entry.place(), entry.pathTo("width"), "1"));
        ConfigNode table = width.entries() == null
                ? ConfigNode.emptyMap(width.place(), width.path()).with("values", width)
                : width.allow("values", "weights");
        List<Integer> widths = table.get("values").list().stream()
                .map(value -> (int) value.whole(1, servers))
                .toList();
        List<Double> weights = DistributionParser.weights(table, widths.size());
        Optional<ConfigNode> estimate = entry.find("estimate");
        if (estimate.isPresent() && estimate.get().entries() == null) {
            return new RequestMix(widths, weights, estimate.get().duration(), 1);
        }
        double factor = estimate.map(
                        node -> node.allow("factor").get("factor").number(value -> value >= 1, "of at least 1"))
                .orElse(1.0);
        return new RequestMix(widths, weights, Double.POSITIVE_INFINITY, factor);
    }
}
