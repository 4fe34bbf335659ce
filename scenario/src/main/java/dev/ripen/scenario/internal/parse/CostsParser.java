package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.emulator.internal.run.Costs;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.trace.WaitCauses;

/** Reads {@code costs}. */
final class CostsParser {
    private CostsParser() {}

    /** The queue with the scenario's costs. Exact sharing makes no picks to charge, so such a policy gets a quantum. */
    static QueueSpec addTo(QueueSpec free, ConfigNode root, ParseContext context) {
        ConfigNode node = root.section("costs").allow("dispatch", "wake", "switch");
        Costs costs = new Costs(
                cost(node, "dispatch", context),
                node.has("wake") ? cost(node, "wake", context) : new Constant(recordedWakeUp(free)),
                cost(node, "switch", context));
        if (costs.free()) {
            return free;
        }

        if (costs.dispatch().mean() + costs.switching().mean()
                >= free.config(RunPlan.DEFAULT).usualSlice().orElse(Double.POSITIVE_INFINITY)) {
            throw node.error(
                    "a pick and a switch cost a whole slice of this policy, so no job would get any service; lower them, or lengthen the slices");
        }

        double load = free.load() * (1 + costs.dispatch().mean() / free.meanService());
        if (load >= 1
                && !context.allowsOverload()
                && free.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                && free.traffic().open().isPresent()) {
            throw node.error("with the cost of dispatch the load is " + Durations.digits(load)
                    + " and the buffer has no limit, so the queue would grow for ever; lower the load, or set buffer");
        }
        return QueueParser.takingTurns(free).withCosts(costs);
    }

    /** On a machine of several queues, a kernel trace brings the cost of a wake-up. */
    private static double recordedWakeUp(QueueSpec queue) {
        return queue.traffic()
                .replay()
                .filter(replay -> queue.topology().placement().ofCpus())
                .flatMap(replay -> replay.trace().recorded().causes())
                .map(WaitCauses::wakeUpCost)
                .orElse(0.0);
    }

    private static Distribution cost(ConfigNode costs, String key, ParseContext context) {
        return costs.find(key)
                .map(node -> node.scalar() == null
                        ? DistributionParser.read(node, context)
                        : new Constant(node.durationOrZero()))
                .orElse(new Constant(0));
    }
}
