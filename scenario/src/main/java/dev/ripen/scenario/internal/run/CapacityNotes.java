package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.tune.CapacityDimension;
import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.analysis.internal.tune.CapacityPlanner;
import dev.ripen.analysis.internal.tune.SearchWarnings;
import dev.ripen.analysis.internal.tune.TuningRequest;
import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.QueueParser;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What the reader of a capacity study should know besides its answer. */
record CapacityNotes(
        QueueExperiment queue, CapacityDimension dimension, TuningRequest request, List<CapacityPlan> plans) {
    /** The scenario with what it needs for this to be varied. */
    static ConfigNode varying(ConfigNode root, CapacityDimension dimension) {
        String placement =
                root.find("placement").map(ConfigNode::text).orElse(root.has("queues") ? "round-robin" : "shared");
        if (dimension == CapacityDimension.CPU_LIMIT) {
            return root.has("cpu-limit")
                    ? root
                    : Overrides.set(root, "capacity", "cpu-limit", Integer.toString(QueueParser.servers(root)));
        }
        if (placement.equals("recorded")
                || (dimension == CapacityDimension.QUEUES && (placement.equals("linux") || root.has("groups")))) {
            throw root.error("placement " + placement + " has no such number to vary; choose another placement");
        }
        if (dimension == CapacityDimension.SERVERS && root.has("queues")) {
            throw root.get("queues")
                    .error("most numbers of servers do not divide among these queues; count replicas with "
                            + Remedy.VARY + " queues");
        }
        return dimension == CapacityDimension.QUEUES && !root.has("queues") && placement.equals("shared")
                ? Overrides.set(root, "capacity", "queues", "1")
                : root;
    }

    /** The CPUs that the jobs use on average over a whole run. */
    static double meanUse(QueueSpec queue, CpuBandwidth.Stat stat) {
        return queue.traffic()
                .replay()
                .map(replay -> stat.usage() / replay.trace().summary().span() / replay.stretch())
                .orElse(queue.load() * queue.servers() * queue.topology().usualCpuFraction());
    }

    List<String> warnings(Map<CapacityPlan.Count, CpuBandwidth.Stat> quotas) {
        List<String> warnings = new ArrayList<>(queue.traffic()
                .replay()
                .map(replay -> replay.omissions(queue.spec()))
                .orElse(List.of()));
        warnings.addAll(queue.omissions());
        SearchWarnings.ofMaxima(queue, request).ifPresent(warnings::add);
        if (request.asked().stream()
                .anyMatch(target -> target.metric().compound() || target.relation() == Relation.EQUAL)) {
            warnings.add(
                    "More servers need not bring an equation, a ratio or a difference nearer, so the search may have passed over a count that meets it.");
        }
        if (queue.finite() && !queue.spec().admissionConfig().drops()) {
            plans.stream()
                    .map(CapacityPlan::answer)
                    .filter(Objects::nonNull)
                    .filter(answer -> answer.load() >= 1 && Double.isFinite(answer.load()))
                    .map(CapacityNotes::overloadWarning)
                    .forEach(warnings::add);
            plans.stream()
                    .map(CapacityPlan::answer)
                    .filter(answer -> answer != null && quotas.containsKey(answer))
                    .forEach(answer -> {
                        double use = meanUse(answer.queue(), Objects.requireNonNull(quotas.get(answer)));
                        if (use >= answer.cpuLimit() && Double.isFinite(use)) {
                            warnings.add(
                                    "A limit of " + Durations.digits(answer.cpuLimit())
                                            + " cannot keep up: the jobs use " + Durations.digits(use)
                                            + " CPUs on average, so the targets hold only because the trace ends or because they leave some class out.");
                        }
                    });
        }
        return warnings;
    }

    List<String> notes(boolean tunes, ParallelRunner cores) {
        List<String> notes = new ArrayList<>(queue.notes());
        if (!CapacityPlanner.guards(queue, request).isEmpty()) {
            notes.add(
                    "Waits count only the jobs that are served, so each class's loss is kept at or under 1%, unless a target such as 'loss("
                            + queue.classes().get(0) + ") <= 5%' names it.");
        }
        if (queue.spec().admissionConfig().controls().retries()) {
            notes.add(
                    "Clients retry, so a size is met only if it also recovers once every server has stopped for as long as their timeout. One that does not is marked stall.");
        }
        if (queue.wideJobs()) {
            notes.add(
                    "No count below " + queue.fewestServers()
                            + " is tried, as the widest job needs so many. Wide jobs can pack worse on a few more servers, so leave some room.");
        }
        if (tunes && queue.finite()) {
            notes.add(
                    "The coefficients were tuned on the first part of the trace, and each count is judged on the whole of it.");
        }
        CapacityPlan.Count answer = plans.get(0).answer();
        if (dimension == CapacityDimension.CPU_LIMIT && answer != null) {
            notes.addAll(alternatives(answer, cores));
        }
        return notes;
    }

    /** The other changes that meet the targets at a lower limit. */
    private List<String> alternatives(CapacityPlan.Count answer, ParallelRunner cores) {
        QueueSpec found = answer.queue();
        CpuLimit limit = Objects.requireNonNull(found.topology().limit());
        ToDoubleFunction<QueueSpec> least =
                other -> Optional.ofNullable(CapacityPlanner.plan(queue.with(other), dimension, request, false, cores)
                                .answer())
                        .map(CapacityPlan.Count::cpuLimit)
                        .orElse(Double.POSITIVE_INFINITY);
        List<String> notes = new ArrayList<>();
        double withBurst = least.applyAsDouble(found.withTopology(
                found.topology().withLimit(new CpuLimit(limit.cpus(), limit.period(), limit.quota()))));
        if (withBurst < limit.cpus()) {
            notes.add("A burst would do better: with cpu.max.burst as large as the quota, a limit of "
                    + Durations.digits(withBurst) + " meets the targets.");
        }
        int threads = found.servers();
        double best = limit.cpus();
        for (int fewer = found.servers() / 2; fewer >= Math.max(1, limit.cpus() / 2); fewer /= 2) {
            double needed = least.applyAsDouble(found.withServers(fewer));
            threads = needed < best ? fewer : threads;
            best = Math.min(best, needed);
        }
        if (threads < found.servers()) {
            notes.add("Fewer threads would do better: with " + threads + ", a limit of " + Durations.digits(best)
                    + " meets the targets.");
        }
        return notes.isEmpty()
                ? List.of("Neither a burst nor fewer threads would meet the targets at a lower limit.")
                : notes;
    }

    private static String overloadWarning(CapacityPlan.Count answer) {
        return "The count for " + answer.policy().type() + " cannot keep up: its load is "
                + String.format(Locale.ROOT, "%.2f", answer.load())
                + ", so work piles up, and the targets hold only because the trace ends or because they leave some class out. For traffic that goes on, take at least "
                + ((long) Math.floor(answer.load() * answer.servers()) + 1) + " servers, or give every class a target.";
    }
}
