package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.analysis.internal.tune.CapacityPlanner;
import dev.ripen.analysis.internal.tune.SearchWarnings;
import dev.ripen.analysis.internal.tune.TuningRequest;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.QueueParser;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.scenario.internal.parse.TrafficFactor;
import dev.ripen.traces.internal.io.Durations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fewest servers for a scenario, under each of some policies.
 *
 * @param plans in the order of the policies
 * @param traffic the factor by which the scenario's arrivals were multiplied
 */
public record CapacityStudy(
        ConfigNode scenario,
        List<Target> targets,
        List<CapacityPlan> plans,
        double traffic,
        List<String> warnings,
        List<String> notes) {
    /** Reads a scenario once, and plans for each of the policies, or for its own if there are none. */
    public static CapacityStudy of(
            ConfigNode root,
            List<ConfigNode> policies,
            ParseContext context,
            TuningGoals goals,
            boolean tunes,
            ParallelRunner cores) {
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
                    .map(one -> CapacityPlanner.plan(one, request, tunes, cores))
                    .toList();
            List<String> warnings = new ArrayList<>(queue.traffic()
                    .replay()
                    .map(replay -> replay.omissions(queue.servers()))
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
                        .map(CapacityStudy::overloadWarning)
                        .forEach(warnings::add);
            }
            List<String> notes = new ArrayList<>(queue.notes());
            if (!CapacityPlanner.guards(queue, request).isEmpty()) {
                notes.add(
                        "Waits count only the jobs that are served, so each class's loss is kept at or under 1%, unless a target such as 'loss("
                                + queue.classes().get(0) + ") <= 5%' names it.");
            }
            if (queue.wideJobs()) {
                notes.add("No count below " + queue.fewestServers() + " is tried, as the widest job needs so many."
                        + " Wide jobs can pack worse on a few more servers, so leave some room.");
            }
            if (tunes && queue.finite()) {
                notes.add(
                        "The coefficients were tuned on the first part of the trace, and each count is judged on the whole of it.");
            }
            return new CapacityStudy(first, request.asked(), plans, TrafficFactor.of(root), warnings, notes);
        }
    }

    private static String overloadWarning(CapacityPlan.Count answer) {
        return "The count for " + answer.policy().type() + " cannot keep up: its load is "
                + String.format(Locale.ROOT, "%.2f", answer.load())
                + ", so work piles up, and the targets hold only because the trace ends or because they leave some class out. For traffic that goes on, take at least "
                + ((long) Math.floor(answer.load() * answer.servers()) + 1) + " servers, or give every class a target.";
    }

    /** The plan with the fewest servers, or the first if none has an answer. */
    public CapacityPlan best() {
        return plans.stream()
                .min(Comparator.comparingInt(plan -> plan.answer() == null
                        ? Integer.MAX_VALUE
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
                        + (plan.answer() == null
                                ? " cannot do it"
                                : " needs " + plan.answer().servers()))
                .collect(Collectors.joining(", "));
        return "You need " + answer.servers() + (answer.servers() == 1 ? " server" : " servers") + more + " under "
                + best.policy().type() + ", which leaves room for "
                + (Double.isInfinite(best.headroom()) ? "far" : (long) Math.floor(1000 * best.headroom()) / 10.0 + "%")
                + " more traffic" + (others.isEmpty() ? "." : "; " + others + ".");
    }
}
