package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.queue.JobSizes;
import dev.ripen.analysis.internal.swarm.SwarmScenario;
import dev.ripen.emulator.internal.swarm.SwarmConfig;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads {@code system: swarm}. */
final class SwarmParser {
    private static final int MAX_REQUESTS = 5_000_000;

    private SwarmParser() {}

    static Experiment read(ConfigNode root, ParseContext context) {
        ScenarioParser.allow(
                root,
                "peers",
                "files",
                "copies",
                "requests",
                "servers",
                "buffer",
                "online",
                "free-riders",
                "classes",
                "policy");
        root.get("classes").map().values().forEach(entry -> entry.allow("share", "service"));
        ClassMix mix = TrafficParser.mix(root.get("classes"), context);
        int peers = (int) root.get("peers").whole(2, 1_000_000);
        int files = (int) root.get("files").whole(2, peers);
        int requests = (int) root.get("requests").whole(1, Math.min(files - 1, MAX_REQUESTS / peers));
        int copies = root.find("copies")
                .map(node -> (int) node.whole(1, peers / files))
                .orElse(1);
        int slots = root.find("servers")
                .map(node -> (int) node.whole(1, MAX_REQUESTS / (files * copies)))
                .orElse(1);
        OptionalInt buffer = QueueParser.buffer(root);
        Set<Integer> freeRiders = root.find("free-riders").map(ConfigNode::list).orElse(List.of()).stream()
                .map(name -> mix.names().indexOf(name.word(mix.names())))
                .collect(Collectors.toUnmodifiableSet());
        SwarmConfig swarm = new SwarmConfig(
                mix,
                freeRiders,
                peers,
                files,
                copies,
                requests,
                slots,
                buffer.isPresent() ? slots + buffer.getAsInt() : Integer.MAX_VALUE,
                root.find("online").map(node -> online(node, context, mix)),
                JobSizes.inform(
                        PolicyParser.read(root.get("policy"), context.catalog(), mix.names(), slots),
                        mix,
                        RunPlanParser.read(root).seed()));
        int contributors = swarm.contributors().length;
        if (contributors < swarm.holders()) {
            throw root.get("files")
                    .error("files x copies needs " + swarm.holders() + " holders, but only " + contributors
                            + " peers are not free-riders; use fewer files, copies or free-riders");
        }
        return new SwarmScenario(swarm, RunPlanParser.read(root), ScenarioParser.expectations(root, mix.names()));
    }

    private static Distribution online(ConfigNode node, ParseContext context, ClassMix mix) {
        Distribution distribution = DistributionParser.read(node, context);
        if (!Double.isFinite(distribution.mean()) || distribution.mean() <= mix.meanService()) {
            throw node.error("the mean online time must be finite and longer than the mean service, or downloads"
                    + " might never finish; change it, or leave online out for no churn");
        }
        return distribution;
    }
}
