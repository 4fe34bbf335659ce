package dev.ripen.scenario.internal.parse;

import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.policies.internal.placement.ControlGroups;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads {@code groups}, each class's {@code group}, and limits on CPU time. */
final class GroupsParser {
    private static final double USUAL_PERIOD = 0.1;
    private static final int USUAL_WEIGHT = 100;

    private GroupsParser() {}

    static List<ControlGroups.Group> read(ConfigNode root, List<String> classes) {
        Map<String, ConfigNode> entries = root.section("groups").map();
        Map<String, Set<Integer>> members = new HashMap<>();
        root.section("classes")
                .map()
                .forEach((name, entry) -> entry.find("group")
                        .ifPresent(
                                group -> members.computeIfAbsent(group.word(entries.keySet()), key -> new TreeSet<>())
                                        .add(classes.indexOf(name))));
        if (!entries.isEmpty()
                && !List.of("cfs", "eevdf")
                        .contains(root.get("policy").typed().get("type").text())) {
            throw root.get("groups").error("groups work under the policies cfs and eevdf; use one of those");
        }
        List<ControlGroups.Group> groups = new ArrayList<>();
        entries.forEach((name, entry) -> {
            entry.allow("weight", "request", "limit", "period", "burst", "parent");
            Set<String> above = new LinkedHashSet<>(List.of(name));
            for (Optional<ConfigNode> parent = entry.find("parent");
                    parent.isPresent();
                    parent = root.get("groups").get(parent.get().text()).find("parent")) {
                if (!above.add(parent.get().word(entries.keySet()))) {
                    throw parent.get()
                            .error("the parents form a cycle: " + String.join(", ", above) + ", "
                                    + parent.get().text() + "; remove one");
                }
            }
            groups.add(new ControlGroups.Group(
                    name,
                    entry.find("parent").map(ConfigNode::text).orElse(null),
                    weight(entry),
                    limit(entry, "limit", "period", "burst"),
                    members.getOrDefault(name, Set.of())));
        });
        return groups;
    }

    /** The limit that these keys give; null if there is none. */
    static @Nullable CpuLimit limit(ConfigNode parent, String limitKey, String periodKey, String burstKey) {
        if (!parent.has(limitKey)) {
            parent.find(periodKey).or(() -> parent.find(burstKey)).ifPresent(node -> {
                throw node.error(node.path() + " needs " + limitKey + "; add it");
            });
            return null;
        }
        CpuLimit limit = new CpuLimit(
                cpus(parent.get(limitKey)),
                parent.find(periodKey).map(ConfigNode::duration).orElse(USUAL_PERIOD),
                parent.find(burstKey).map(ConfigNode::durationOrZero).orElse(0.0));
        if (limit.period() < 1e-3 || limit.period() > 1) {
            throw parent.get(periodKey).mustBe("from 1ms to 1s, as in the kernel");
        }
        if (limit.quota() < 1e-3 * (1 - 1e-9)) {
            throw parent.get(limitKey).mustBe("enough for a quota of 1 ms in each period, as in the kernel");
        }
        if (limit.burst() > limit.quota() * (1 + 1e-9)) {
            throw parent.get(burstKey).mustBe("at most the quota, which is " + Durations.format(limit.quota()));
        }
        return limit;
    }

    /** A number of CPUs, which may be in Kubernetes' thousandths. */
    private static double cpus(ConfigNode node) {
        boolean milli = node.text().endsWith("m");
        return ConfigNode.plainNumber(
                        milli ? node.text().substring(0, node.text().length() - 1) : node.text())
                .map(number -> number.movePointLeft(milli ? 3 : 0).doubleValue())
                .filter(number -> number > 0 && number <= 1e6)
                .orElseThrow(() -> node.mustBe("a number of CPUs above 0, such as 2 or 1500m"));
    }

    /** A request becomes a weight as under runc 1.3.2 and crun 1.23, which give one CPU the usual weight. */
    private static int weight(ConfigNode entry) {
        if (!entry.has("request")) {
            return entry.find("weight").map(node -> (int) node.whole(1, 10_000)).orElse(USUAL_WEIGHT);
        }
        double shares = Math.max(
                2, Math.min(262_144, Math.floor(1024 * cpus(entry.get(entry.oneOf("weight", "request"))) + 1e-9)));
        double log = Math.log(shares) / Math.log(2);
        return (int) Math.ceil(Math.pow(10, (log * log + 125 * log) / 612 - 7.0 / 34) - 1e-9);
    }
}
