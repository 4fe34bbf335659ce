package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.ExactValues;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Stability;
import dev.ripen.analysis.internal.queue.StallTest;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the fewest servers that meet some targets, while the rate of arrivals stays fixed. It doubles its steps and then
 * bisects, which takes for granted that more servers never make a target harder. One thread uses it, once.
 */
public final class CapacityPlanner {

    private static final double MOST_TRAFFIC = 64;

    /** Waiting is so rare below this chance that more servers change nothing. */
    private static final double NEVER = 1e-12;

    private final QueueExperiment scenario;
    private final TuningRequest request;
    private final int asked;
    private final CapacityDimension dimension;
    private final int most;
    private final boolean tunes;
    private final ParallelRunner cores;
    private final Map<Integer, CapacityPlan.Count> known = new HashMap<>();

    private CapacityPlanner(
            QueueExperiment scenario,
            CapacityDimension dimension,
            TuningRequest request,
            boolean tunes,
            ParallelRunner cores) {
        this.dimension = dimension;
        most = dimension.most(scenario.spec());
        this.scenario = scenario.measuring(request.metrics());
        asked = request.asked().size();
        this.request = request.with(guards(scenario, request));
        this.tunes = tunes && (scenario.classes().size() > 1 || scenario.wideJobs()) && TunableParameters.any(scenario);
        this.cores = cores;
    }

    /**
     * With {@code tunes}, the policy's coefficients are tuned at each count at which its own miss the targets.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public static CapacityPlan plan(
            QueueExperiment scenario,
            CapacityDimension dimension,
            TuningRequest request,
            boolean tunes,
            ParallelRunner cores) {
        if (scenario.traffic().scaled(1).isEmpty()) {
            throw new InputException(
                    "capacity keeps the rate of arrivals fixed, and these arrivals have none; use poisson arrivals or a trace");
        }
        return new CapacityPlanner(scenario, dimension, request, tunes, cores).search();
    }

    /** A bound on the loss of each class that can lose jobs, unless a target names that loss. */
    public static List<Target> guards(QueueExperiment queue, TuningRequest request) {
        AdmissionConfig rules = queue.spec().admissionConfig();
        boolean onlyTimeouts = rules.buffer().isEmpty()
                && rules.classLimits().isEmpty()
                && rules.buckets().isEmpty();
        return LossGuards.of(queue, request, losing(queue), onlyTimeouts);
    }

    private static Stream<String> losing(QueueExperiment queue) {
        List<String> names = queue.classes();
        return IntStream.range(0, names.size())
                .filter(queue.spec().admissionConfig()::drops)
                .mapToObj(names::get);
    }

    private CapacityPlan search() {
        double offered =
                scenario.spec().loadWithCosts() * scenario.servers() * dimension.stepsPerServer(scenario.spec());
        int fewest = scenario.fewestServers();
        int missed = fewest - 1;
        int enough = (int) Math.min(most, Math.max(fewest, Math.floor(offered + 1e-9) + 1));
        for (int step = 1; !at(enough).met(); step *= 2) {
            if (at(enough).exhausted() || enough == most) {
                return new CapacityPlan(
                        scenario.policy().spec(), null, List.of(at(enough)), Double.NaN, whyNot(at(enough)));
            }
            missed = enough;
            enough = Math.min(most, enough + step);
        }
        while (enough - missed > 1) {
            int middle = (missed + enough) / 2;
            if (at(middle).met()) {
                enough = middle;
            } else {
                missed = middle;
            }
        }
        CapacityPlan.Count answer = at(enough);
        // A limit moves in fine steps, so a wider range of it is shown.
        int found = enough;
        IntStream near = dimension == CapacityDimension.CPU_LIMIT
                ? IntStream.concat(
                        IntStream.of(found - 1),
                        DoubleStream.of(0.7, 0.85, 1, 1.2, 1.5, 2).mapToInt(factor -> (int) Math.round(factor * found)))
                : IntStream.rangeClosed(found - 2, found + 2);
        List<CapacityPlan.Count> counts = near.filter(
                        steps -> steps >= fewest && steps <= most && (!tunes || Math.abs(steps - found) < 2))
                .sorted()
                .distinct()
                .mapToObj(this::at)
                .toList();
        return new CapacityPlan(answer.policy(), answer, counts, headroom(answer, found), null);
    }

    private String whyNot(CapacityPlan.Count largest) {
        if (dimension == CapacityDimension.CPU_LIMIT) {
            return "No limit can do it: the targets are missed even when the " + largest.servers()
                    + " servers are never throttled. Give more servers.";
        }
        if (!largest.exhausted() && !Double.isNaN(largest.cpuLimit())) {
            return "Not even " + largest.servers()
                    + " servers meet the targets under this CPU limit. Find the limit that they need with "
                    + Remedy.VARY + " cpu-limit.";
        }
        return whyNoCount(largest);
    }

    private static String whyNoCount(CapacityPlan.Count most) {
        String missed = most.outcomes()
                .filter(outcome -> !outcome.met())
                .map(outcome -> outcome.target().text())
                .collect(Collectors.joining(" and "));
        if (!most.exhausted()) {
            return "Not even " + most.servers() + " servers meet the targets.";
        }
        if (most.unsure()) {
            return "It is unsure how many servers are needed: on " + most.servers()
                    + " no job waits, but the runs have too few jobs to show that " + missed
                    + " holds. Try a higher " + Remedy.EFFORT + ".";
        }
        return "No number of servers can do it: on " + most.servers() + " no job waits, and " + missed
                + " is still missed."
                + (missed.contains("response") ? " A response cannot be shorter than the service itself." : "");
    }

    private CapacityPlan.Count at(int servers) {
        return known.computeIfAbsent(servers, count -> {
            QueueExperiment queue = resized(scenario.policy(), count, 1);
            CapacityPlan.Count own = evaluate(queue, true);
            if (!tunes || own.met() || own.exhausted() || Stability.overloaded(queue.spec(), 1)) {
                return own;
            }
            return evaluate(
                    queue.withPolicy(new PolicyFactory(
                            queue.policy().type(),
                            Tuner.tune(queue, request, cores).policy())),
                    true);
        });
    }

    /** The largest factor that still meets the targets, less 1. Simulation finds it roughly, and errs low. */
    private double headroom(CapacityPlan.Count answer, int steps) {
        PolicyFactory policy = new PolicyFactory(scenario.policy().type(), answer.policy());
        DoublePredicate bears =
                factor -> evaluate(resized(policy, steps, factor), false).met();
        double low = 1;
        double high = 1 + 2.0 / (answer.servers() + 1);
        while (bears.test(high)) {
            if (high > MOST_TRAFFIC) {
                return Double.POSITIVE_INFINITY;
            }
            low = high;
            high *= high;
        }
        while (high / low > (answer.method() == CapacityPlan.Method.THEORY ? 1.00001 : 1.005)) {
            double middle = Math.sqrt(low * high);
            if (bears.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    /** With {@code thorough}, runs that leave a target open are made again at their longest. */
    private CapacityPlan.Count evaluate(QueueExperiment queue, boolean thorough) {
        double load = queue.spec().loadWithCosts();

        if (Stability.overloaded(queue.spec(), 1 + 1e-9)) {
            return CapacityPlan.Count.overloaded(queue.spec());
        }
        ExactValues theory = queue.exactValues();
        if (request.asked().stream().allMatch(target -> Double.isFinite(theory.of(target.metric())))) {
            List<TuningReport.TargetOutcome> outcomes = request.asked().stream()
                    .map(target -> exactly(target, theory.of(target.metric())))
                    .toList();
            return new CapacityPlan.Count(
                    queue.spec(),
                    CapacityPlan.Method.THEORY,
                    outcomes.subList(0, asked),
                    outcomes.subList(asked, outcomes.size()),
                    losses(queue, theory::of),
                    true,
                    load < 1
                            && FcfsPriorityFormulas.erlangC(
                                            queue.servers() / queue.spec().queues(), load)
                                    < NEVER);
        }
        RunLengths lengths = RunLengths.of(queue, request.effort());
        CapacityPlan.Count count = measure(queue, lengths.usual());
        CapacityPlan.Count steady =
                thorough && count.unsure() && !count.exhausted() ? measure(queue, lengths.longest()) : count;
        return steady.met() && !StallTest.recovers(queue, cores) ? steady.failingStall() : steady;
    }

    private TuningReport.TargetOutcome exactly(Target target, double value) {
        boolean met = request.meets(target, value);
        return new TuningReport.TargetOutcome(
                target, new BatchEstimate(value, Double.NaN, 0, false, true), met, met, !met);
    }

    private CapacityPlan.Count measure(QueueExperiment queue, long jobs) {
        BatchMeans sample = HoldoutSplit.measureAll(
                queue, jobs, request.asked().stream().map(Target::metric).toList(), cores);
        boolean exhausted = sample.value(Metric.mean(Quantity.WAIT, Metric.ALL))
                        <= queue.spec().costs().wake().mean() * 2
                                + queue.spec().costs().dispatch().mean() * 2
                // Only a buffer's loss falls with more servers once nobody waits.
                && (sample.value(new Metric.Loss(Metric.ALL)) == 0
                        || queue.spec().admissionConfig().buffer().isEmpty()
                        || queue.spec().loadWithCosts() < 0.01)
                && queue.spec().loadWithCosts() < (queue.spec().costs().free() ? Double.POSITIVE_INFINITY : 0.01);
        List<SamplingModel.State> states =
                queue.classes().stream().map(sample.model()::state).toList();
        if (states.contains(SamplingModel.State.GROWING)
                && !(exhausted && queue.spec().admissionConfig().controls().retries())) {
            return CapacityPlan.Count.overloaded(queue.spec());
        }
        List<TuningReport.TargetOutcome> outcomes = new TargetChecker(request, queue.finite()).check(sample, null);
        return new CapacityPlan.Count(
                queue.spec(),
                queue.finite() ? CapacityPlan.Method.REPLAY : CapacityPlan.Method.SIMULATION,
                outcomes.subList(0, asked),
                outcomes.subList(asked, outcomes.size()),
                losses(queue, sample::value),
                states.stream().allMatch(SamplingModel.State.STABLE::equals),
                exhausted);
    }

    private static Map<String, Double> losses(QueueExperiment queue, ToDoubleFunction<Metric> figure) {
        Map<String, Double> losses = new LinkedHashMap<>();
        losing(queue).forEach(name -> losses.put(name, figure.applyAsDouble(new Metric.Loss(name))));
        return losses;
    }

    private QueueExperiment resized(PolicyFactory policy, int steps, double factor) {
        Traffic traffic = factor == 1
                ? scenario.traffic()
                : scenario.traffic().scaled(factor).orElseThrow();
        QueueSpec queue =
                dimension.resized(scenario.spec().withPolicy(policy), steps).withTraffic(traffic);
        AdmissionConfig rules = queue.admissionConfig();
        return scenario.with(
                queue.withAdmission(rules.withControls(rules.controls().on(queue.servers()))));
    }
}
