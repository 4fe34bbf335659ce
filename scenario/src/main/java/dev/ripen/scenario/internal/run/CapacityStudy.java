package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.CpuStats;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.tune.CapacityDimension;
import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.analysis.internal.tune.CapacityPlanner;
import dev.ripen.analysis.internal.tune.TuningRequest;
import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.QueueParser;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.parse.TrafficFactor;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fewest servers for a scenario, under each of some policies.
 *
 * @param plans in the order of the policies
 * @param quotas the cpu.stat of each count that has a limit and is not overloaded
 * @param traffic the factor by which the scenario's arrivals were multiplied
 */
public record CapacityStudy(
        ConfigNode scenario,
        List<Target> targets,
        CapacityDimension dimension,
        List<CapacityPlan> plans,
        Map<CapacityPlan.Count, CpuBandwidth.Stat> quotas,
        double traffic,
        List<String> warnings,
        List<String> notes) {
    /** Reads a scenario once, and plans for each of the policies, or for its own if there are none. */
    public static CapacityStudy of(
            ConfigNode given,
            CapacityDimension dimension,
            List<ConfigNode> policies,
            ParseContext context,
            TuningGoals goals,
            boolean tunes,
            ParallelRunner cores) {
        ConfigNode root = CapacityNotes.varying(given, dimension);
        ParseContext lenient = new ParseContext(context.catalog(), context.folder(), true);
        ConfigNode first = policies.isEmpty() ? root : root.with("policy", policies.get(0));
        try (Experiment experiment = ScenarioParser.read(first, lenient)) {
            if (!(experiment instanceof QueueExperiment queue)) {
                throw root.get("system")
                        .error("capacity works on a single queue; explore this system with ripen sweep");
            }
            RecordedArrivals.require(first, queue.traffic());
            TuningRequest request = goals.request(first, queue);
            List<QueueExperiment> queues = Stream.concat(
                            Stream.of(queue),
                            policies.stream()
                                    .skip(1)
                                    .map(policy -> QueueParser.withJobsOf(root.with("policy", policy), lenient, queue)))
                    .toList();
            List<CapacityPlan> plans = queues.stream()
                    .map(one -> CapacityPlanner.plan(one, dimension, request, tunes, cores))
                    .toList();
            IdentityHashMap<CapacityPlan.Count, CpuBandwidth.Stat> quotas = new IdentityHashMap<>();
            plans.stream()
                    .flatMap(plan -> plan.counts().stream())
                    .filter(count ->
                            !Double.isNaN(count.cpuLimit()) && !count.targets().isEmpty())
                    .forEach(count -> quotas.put(count, CpuStats.measure(count.queue(), queue.plan())));
            CapacityNotes remarks = new CapacityNotes(queue, dimension, request, plans);
            return new CapacityStudy(
                    first,
                    request.asked(),
                    dimension,
                    plans,
                    quotas,
                    TrafficFactor.of(root),
                    remarks.warnings(quotas),
                    remarks.notes(tunes, cores));
        }
    }

    /** The share of the periods that were throttled at a count; NaN if that is not known. */
    public double throttled(CapacityPlan.Count count) {
        return quotas.containsKey(count) ? quotas.get(count).throttledShare() : Double.NaN;
    }

    /** The CPUs that the jobs use on average over the whole run; NaN unless there is a limit. */
    public double meanUse() {
        CapacityPlan.Count answer = best().answer();
        if (answer == null || !quotas.containsKey(answer)) {
            return Double.NaN;
        }
        return CapacityNotes.meanUse(answer.queue(), quotas.get(answer));
    }

    /** The answer as a pod's spec and cpu.max take it; nothing unless the limit was varied. */
    public List<String> limitLines() {
        CapacityPlan.Count answer = best().answer();
        CpuLimit limit = answer == null || dimension != CapacityDimension.CPU_LIMIT
                ? null
                : answer.queue().topology().limit();
        if (limit == null) {
            return List.of();
        }
        List<String> lines = new ArrayList<>(List.of(
                "resources: {limits: {cpu: " + Math.round(1000 * limit.cpus()) + "m}}",
                "cpu.max: " + Math.round(1e6 * limit.quota()) + " " + Math.round(1e6 * limit.period())));
        if (limit.burst() > 0) {
            lines.add("cpu.max.burst: " + Math.round(1e6 * limit.burst()));
        }
        return lines;
    }

    /** A count in the unit of what is varied. */
    public String size(CapacityPlan.Count count) {
        return switch (dimension) {
            case SERVERS -> Integer.toString(count.servers());
            case QUEUES -> Integer.toString(count.queue().queues());
            case CPU_LIMIT -> Durations.digits(count.cpuLimit());
        };
    }

    /** The plan with the fewest servers, or the first if none has an answer. */
    public CapacityPlan best() {
        return plans.stream()
                .min(Comparator.comparingDouble(plan -> plan.answer() == null
                        ? Double.POSITIVE_INFINITY
                        : dimension == CapacityDimension.CPU_LIMIT
                                ? plan.answer().cpuLimit()
                                : plan.answer().servers()))
                .orElseThrow();
    }

    /** The answer in a sentence or two. */
    public String headline() {
        CapacityPlan best = best();
        CapacityPlan.Count answer = best.answer();
        if (answer == null) {
            return Objects.requireNonNull(best.reason());
        }
        String more = traffic == 1 ? "" : " at " + Durations.digits(traffic) + " times the traffic";
        String others = plans.stream()
                .filter(plan -> !plan.equals(best))
                .map(plan -> plan.policy().type()
                        + (plan.answer() == null ? " cannot do it" : " needs " + size(plan.answer())))
                .collect(Collectors.joining(", "));
        String plural = size(answer).equals("1") ? "" : "s";
        String need = switch (dimension) {
            case SERVERS -> size(answer) + " server" + plural;
            case QUEUES ->
                size(answer) + " replica" + plural + " of "
                        + answer.servers() / answer.queue().queues();
            case CPU_LIMIT ->
                "a limit of " + size(answer) + " CPU" + plural + ", for a mean use of " + Durations.digits(meanUse())
                        + ",";
        };
        return "You need " + need + more + " under "
                + best.policy().type() + ", which leaves room for "
                + (Double.isInfinite(best.headroom()) ? "far" : (long) Math.floor(1000 * best.headroom()) / 10.0 + "%")
                + " more traffic" + (others.isEmpty() ? "." : "; " + others + ".");
    }
}
