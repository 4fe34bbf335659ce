package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.DropRule;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.run.ClassControls;
import dev.ripen.policies.internal.admission.AcceptanceCurve;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.TokenBucket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads {@code buffer}, {@code admission}, and each class's {@code limit}, {@code bucket}, {@code max-running} and {@code timeout}. */
final class AdmissionParser {
    private static final double TAGGED_DROP = 0.1;
    private static final double OTHER_DROP = 0.9;

    private AdmissionParser() {}

    static AdmissionConfig read(ConfigNode root, Traffic traffic, ParseContext context) {
        Map<Integer, Integer> limits = new HashMap<>();
        Map<Integer, TokenBucket> buckets = new HashMap<>();
        root.section("classes").map().forEach((name, entry) -> {
            int type = traffic.classes().indexOf(name);
            entry.find("limit").ifPresent(limit -> {
                if (traffic.closed().isPresent()) {
                    throw limit.error("a closed system drops nothing, so a class cannot have a limit; remove it");
                }
                limits.put(type, (int) limit.whole(1, Integer.MAX_VALUE));
            });
            entry.find("bucket").ifPresent(bucket -> buckets.put(type, bucket(bucket, traffic, type)));
        });
        DropRule dropRule = root.find("admission")
                .map(node -> dropRule(node.typed(), root, traffic))
                .orElse(DropRule.TAIL);
        return new AdmissionConfig(
                QueueParser.buffer(root),
                Map.copyOf(limits),
                dropRule,
                Map.copyOf(buckets),
                controls(root, traffic, context));
    }

    private static ClassControls controls(ConfigNode root, Traffic traffic, ParseContext context) {
        Map<Integer, Integer> caps = new HashMap<>();
        Map<Integer, Distribution> timeouts = new HashMap<>();
        root.section("classes").map().forEach((name, entry) -> {
            int type = traffic.classes().indexOf(name);
            for (String key : List.of("max-running", "timeout")) {
                if (entry.has(key) && traffic.reactive()) {
                    throw entry.get(key)
                            .error(key + " needs a single queue whose jobs arrive independently; remove it");
                }
            }
            entry.find("max-running")
                    .map(cap -> (int) cap.whole(1, Integer.MAX_VALUE))
                    // A search for capacity may try more servers than the scenario has.
                    .filter(cap -> context.allowsOverload() || cap < QueueParser.servers(root, traffic))
                    .ifPresent(cap -> caps.put(type, cap));
            entry.find("timeout").ifPresent(timeout -> {
                if (traffic.closed().isPresent()) {
                    throw timeout.error("a closed system drops nothing, so a class cannot have a timeout; remove it");
                }
                timeouts.put(
                        type,
                        timeout.scalar() == null
                                ? DistributionParser.read(timeout, context)
                                : new Constant(timeout.duration()));
            });
        });
        return new ClassControls(Map.copyOf(caps), Map.copyOf(timeouts), ClientParser.read(root, traffic), 0);
    }

    private static TokenBucket bucket(ConfigNode node, Traffic traffic, int type) {
        Traffic.Poisson open = traffic.open()
                .orElseThrow(
                        () -> node.error("a bucket needs poisson, on-off, constant or greedy arrivals; remove it"));
        TokenBucket bucket = OpenTrafficParser.bucket(node, open.mix().service(type));
        double offered = traffic.busyServers()[type];
        if (!bucket.polices() && offered > bucket.rate() * (1 + 1e-9)) {
            throw node.get("rate")
                    .error(
                            "the class offers " + Durations.digits(offered)
                                    + " of a server, so jobs would pile up before the bucket; raise its rate, or set excess: police");
        }
        return bucket;
    }

    private static DropRule dropRule(ConfigNode node, ConfigNode root, Traffic traffic) {
        String type = node.get("type").word(List.of("tail", "rio", "threshold", "pushout"));
        if (type.equals("tail")) {
            // Tags change nothing here, but allowing them lets a sweep vary the type alone.
            node.allow("type", "tagged").find("tagged").ifPresent(names -> tagged(names, traffic));
            return DropRule.TAIL;
        }
        if (traffic.closed().isPresent()) {
            throw node.error("a closed system drops nothing, so it takes no admission rule; remove it");
        }
        int capacity = QueueParser.servers(root, traffic)
                + QueueParser.buffer(root)
                        .orElseThrow(() -> node.error("admission " + type + " needs a buffer; add one"));
        Set<Integer> tagged = tagged(node.get("tagged"), traffic);
        if (type.equals("pushout")) {
            node.allow("type", "tagged");
            return new DropRule.Pushing(tagged);
        }
        int threshold = node.find("threshold")
                .map(count -> (int) count.whole(0, capacity - 1))
                .orElse(capacity / 2);
        if (type.equals("threshold")) {
            node.allow("type", "tagged", "threshold");
            return new DropRule.Early(tagged, AcceptanceCurve.threshold(tagged, threshold));
        }
        node.allow("type", "tagged", "threshold", "tagged-drop", node.has("share") ? "share" : "other-drop");
        double drop = chance(node, "tagged-drop", TAGGED_DROP);
        return new DropRule.Early(
                tagged,
                node.find("share")
                        .map(share -> AcceptanceCurve.sharing(
                                tagged, threshold, capacity, drop, offered(share, traffic, tagged), share.fraction()))
                        .orElseGet(() -> AcceptanceCurve.rio(
                                tagged, threshold, capacity, drop, chance(node, "other-drop", OTHER_DROP))));
    }

    private static Set<Integer> tagged(ConfigNode names, Traffic traffic) {
        return names.list().stream()
                .map(name -> traffic.classes().indexOf(name.word(traffic.classes())))
                .collect(Collectors.toUnmodifiableSet());
    }

    private static double chance(ConfigNode parent, String key, double fallback) {
        return parent.find(key)
                .map(node ->
                        node.text().endsWith("%") ? node.fraction() : node.number(p -> p >= 0 && p <= 1, "from 0 to 1"))
                .orElse(fallback);
    }

    /** The tagged classes' share of the arrivals. */
    private static double offered(ConfigNode share, Traffic traffic, Set<Integer> tagged) {
        return traffic.open()
                .filter(open -> !tagged.isEmpty() && tagged.size() < open.mix().size())
                .map(open ->
                        tagged.stream().sorted().mapToDouble(open.mix()::share).sum())
                .orElseThrow(() -> share.error(
                        "a share needs generated arrivals with both tagged and other classes; use other-drop"));
    }
}
