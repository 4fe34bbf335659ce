package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.network.TandemScenario;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reads {@code system: tandem}. */
final class TandemParser {
    private static final int MAX_STAGES = 32;

    private TandemParser() {}

    static Experiment read(ConfigNode root, ParseContext context) {
        ScenarioParser.allow(root, "arrivals", "classes", "stages", "sizes", "policy");
        List<ConfigNode> nodes = stages(root);
        ConfigNode arrivals = root.get("arrivals");
        arrivals.typed().get("type").word(List.of("poisson", "on-off", "constant", "greedy"));
        // The classes' limits and buckets stand at the entrance.
        ConfigNode entrance = nodes.get(0).with("arrivals", arrivals).with("classes", root.get("classes"));
        Traffic traffic = TrafficParser.read(entrance, context, QueueParser.servers(entrance));
        Traffic.Poisson open = traffic.open().orElseThrow();
        double busy = open.rate() * open.mix().meanService();
        for (ConfigNode entry : root.get("classes").map().values()) {
            for (String key : List.of("max-running", "timeout", "client", "cpus", "sched", "group")) {
                if (entry.has(key)) {
                    throw entry.get(key).error(key + " works only in a single queue; remove it, or the stages");
                }
            }
        }
        RunPlan plan = RunPlanParser.read(root);
        List<QueueSpec> stages = new ArrayList<>();
        for (ConfigNode node : nodes) {
            int servers = QueueParser.servers(node);
            AdmissionConfig admissionConfig =
                    AdmissionParser.read(stages.isEmpty() ? entrance : node, traffic, context);
            if (admissionConfig.buffer().isEmpty() && busy >= servers * (1 - 1e-12)) {
                throw node.error(
                        "stage " + (stages.size() + 1) + " can have a load of " + Durations.digits(busy / servers)
                                + " and its buffer has no limit, so its queue would grow for ever; lower the load, or give it a buffer");
            }
            busy = Math.min(busy, servers);
            ConfigNode policy =
                    node.find("policy").or(() -> root.find("policy")).orElseGet(() -> node.get("policy"));
            stages.add(new QueueSpec(
                    servers,
                    admissionConfig,
                    traffic,
                    PolicyParser.read(policy, context.catalog(), traffic.classes(), servers)));
        }
        boolean redrawn = root.find("sizes")
                .map(node -> node.word(List.of("kept", "redrawn")).equals("redrawn"))
                .orElse(false);
        return new TandemScenario(
                List.copyOf(stages), redrawn, plan, ScenarioParser.expectations(root, traffic.classes()));
    }

    /** A list of stages, or a number of plain ones. */
    private static List<ConfigNode> stages(ConfigNode root) {
        ConfigNode stages = root.get("stages");
        if (stages.scalar() != null) {
            return Collections.nCopies(
                    (int) stages.whole(1, MAX_STAGES), ConfigNode.emptyMap(stages.place(), "a stage"));
        }
        if (stages.list().isEmpty() || stages.list().size() > MAX_STAGES) {
            throw stages.error("there must be from 1 to " + MAX_STAGES + " stages, not "
                    + stages.list().size());
        }
        return stages.list().stream()
                .map(stage -> stage.allow("policy", "servers", "buffer", "admission"))
                .toList();
    }
}
