package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.GeneralOpenTraffic;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.io.Durations;
import java.util.List;

/** Reads {@code costs}. */
final class CostsParser {
    private CostsParser() {}

    /** The queue with the scenario's costs. Exact sharing makes no picks to charge, so such a policy gets a quantum. */
    static QueueScenario addTo(QueueScenario free, ConfigNode root, ParseContext context) {
        ConfigNode node = root.section("costs").allow("dispatch", "wake", "switch");
        Costs costs =
                new Costs(cost(node, "dispatch", context), cost(node, "wake", context), cost(node, "switch", context));
        if (costs.free()) {
            return free;
        }
        PolicyFactory policy = QueueParser.takingTurns(free);
        if (costs.dispatch().mean() + costs.switching().mean()
                >= free.config().usualSlice().orElse(Double.POSITIVE_INFINITY)) {
            throw node.error(
                    "a pick and a switch cost a whole slice of this policy, so no job would get any service; lower them, or lengthen the slices");
        }
        RunConfig.WorkloadEstimate scale = free.config().scale();
        double load = scale.load() * (1 + costs.dispatch().mean() / scale.meanService());
        if (load >= 1
                && !context.allowsOverload()
                && free.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                && GeneralOpenTraffic.asPoisson(free.traffic()).isPresent()) {
            throw node.error("with the cost of dispatch the load is " + Durations.digits(load)
                    + " and the buffer has no limit, so the queue would grow for ever; lower the load, or set buffer");
        }
        return new QueueScenario(
                free.servers(),
                free.admissionConfig(),
                free.traffic(),
                policy,
                free.plan(),
                free.expectations(),
                costs,
                null,
                List.of());
    }

    private static Distribution cost(ConfigNode costs, String key, ParseContext context) {
        return costs.find(key)
                .map(node -> node.scalar() == null
                        ? DistributionParser.read(node, context)
                        : new Constant(node.durationOrZero()))
                .orElse(new Constant(0));
    }
}
