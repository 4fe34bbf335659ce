package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.theory.Demand;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Reads {@code arrivals} and {@code classes}. */
final class Traffics {
    private static final int MAX_CLASSES = 1000;
    private static final int MAX_POPULATION = 20_000_000;

    private interface Reader {
        Traffic read(Node root, Context context, int servers);
    }

    private static final Map<String, Reader> TYPES = new TreeMap<>();

    static {
        TYPES.put("poisson", Traffics::poisson);
        TYPES.put("closed", Traffics::closed);
    }

    private Traffics() {}

    static Traffic read(Node root, Context context, int servers) {
        String type = root.get("arrivals").typed().get("type").word(TYPES.keySet());
        return Objects.requireNonNull(TYPES.get(type)).read(root, context, servers);
    }

    static Mix mix(Node classes, Context context) {
        if (classes.map().isEmpty() || classes.map().size() > MAX_CLASSES) {
            throw classes.error("there must be from 1 to " + MAX_CLASSES + " classes, not "
                    + classes.map().size());
        }
        List<Mix.Part> parts = new ArrayList<>();
        classes.map().forEach((name, entry) -> {
            entry.allow("share", "service", "limit");
            parts.add(new Mix.Part(
                    name,
                    entry.find("share").map(Node::positive).orElse(1.0),
                    Laws.read(entry.get("service"), context)));
        });
        Mix mix = new Mix(parts);
        if (mix.meanService() == 0) {
            throw classes.error("no class needs any service; give one a mean above 0");
        }
        return mix;
    }

    private static Traffic poisson(Node root, Context context, int servers) {
        Node arrivals = root.get("arrivals").typed().allow("type", "load", "rate");
        Mix mix = mix(root.get("classes"), context);
        String key = arrivals.oneOf("load", "rate");
        double value = arrivals.get(key).positive();
        return new Traffic.Poisson(
                mix,
                key.equals("rate") ? value : Demand.atLoad(mix, value, servers).rate());
    }

    private static Traffic closed(Node root, Context context, int servers) {
        Node arrivals = root.get("arrivals").typed().allow("type");
        int buffer = QueueScenarios.buffer(root)
                .orElseThrow(() ->
                        arrivals.error("a closed system holds servers + buffer jobs, so it needs a buffer; add one"));
        if (buffer > MAX_POPULATION) {
            throw root.get("buffer").mustBe("at most " + MAX_POPULATION + " in a closed system");
        }
        return new Traffic.Closed(mix(root.get("classes"), context), servers + buffer);
    }
}
