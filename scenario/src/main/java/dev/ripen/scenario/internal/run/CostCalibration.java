package dev.ripen.scenario.internal.run;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.PolicyParser;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.io.Remedy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;

/**
 * The costs of scheduling on this machine, in seconds, as a scenario's {@code costs} takes them. They are measured from
 * outside, on the real executor with one worker, while a load generator feeds it.
 */
public record CostCalibration(double dispatch, double wake, double switching) {
    private static final int ROUNDS = 5;
    private static final double LOAD = 0.8;

    /** Each round takes about three times this many seconds. */
    private static final double SECONDS = 1;

    /** The gaps before the jobs of one run, by whether the worker came from another job or from idleness. */
    private static final class Gaps implements Consumer<JobRecord> {
        final DoubleSummaryStatistics busy = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics idle = new DoubleSummaryStatistics();
        private double lastFinish;

        @Override
        public void accept(JobRecord job) {
            if (job.status == JobRecord.Status.COMPLETED) {
                (job.arrival < lastFinish ? busy : idle).accept(job.start - Math.max(job.arrival, lastFinish));
                lastFinish = job.finish;
            }
        }
    }

    /**
     * Takes the median of several rounds, so that one stall of the machine does not count.
     *
     * @param policy whose picks are timed
     * @param service the mean length of the jobs, in seconds: a worker that has slept longer may wake more slowly
     */
    public static CostCalibration measure(
            ConfigNode policy, double service, ParseContext context, DoubleConsumer progress) {
        List<CostCalibration> rounds = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            Gaps gaps = new Gaps();
            ConfigNode open =
                    scenario("{type: poisson, load: " + LOAD + "}", "exponential", service, 2 * SECONDS * LOAD, round);
            List<String> named = PolicyFactory.classesNamedIn(PolicyParser.spec(policy));
            ConfigNode classes = ConfigNode.emptyMap("calibrate", "classes");
            for (String name : named.isEmpty() ? List.of("job") : named) {
                classes = classes.with(name, open.get("classes").get("job"));
            }
            run(open.with("classes", classes).with("policy", policy), context, RunListeners.NONE.onDeparture(gaps));
            double dispatch = gaps.busy.getAverage();
            rounds.add(new CostCalibration(
                    dispatch, gaps.idle.getAverage() - dispatch, turnCost(service, context, round) - dispatch));
            progress.accept((round + 1.0) / ROUNDS);
        }
        return new CostCalibration(
                median(rounds, CostCalibration::dispatch),
                median(rounds, CostCalibration::wake),
                median(rounds, CostCalibration::switching));
    }

    /** The costs by their keys. */
    public Map<String, Double> byKey() {
        Map<String, Double> costs = new LinkedHashMap<>();
        costs.put("dispatch", dispatch);
        costs.put("wake", wake);
        costs.put("switch", switching);
        return costs;
    }

    /** The time between two turns under round robin. */
    private static double turnCost(double service, ParseContext context, int seed) {
        ConfigNode closed = Overrides.set(
                scenario("closed", "constant", service, SECONDS / 4, seed),
                "calibrate",
                "policy",
                "{type: rr, quantum: " + service / 4 + "}");
        long[] counts = new long[2];
        RunOutput output =
                run(Overrides.set(closed, "calibrate", "buffer", "3"), context, RunListeners.NONE.onDeparture(job -> {
                    counts[0]++;
                    counts[1] += job.preemptions + 1;
                }));
        return Objects.requireNonNull(output.timing()).dispatchPerJob() * (double) counts[0] / (double) counts[1];
    }

    private static ConfigNode scenario(String arrivals, String sizes, double service, double busySeconds, int seed) {
        return ConfigReader.read(
                "{arrivals: " + arrivals + ", classes: {job: {service: {type: " + sizes + ", mean: " + service
                        + "}}}, run: {seed: " + seed + ", jobs: " + Math.max(10, Math.round(busySeconds / service))
                        + "}}",
                "calibrate");
    }

    private static RunOutput run(ConfigNode scenario, ParseContext context, RunListeners listeners) {
        QueueExperiment queue = (QueueExperiment) ScenarioParser.read(scenario, context);
        if (queue.traffic().poisson().isPresent() && queue.spec().preempts()) {
            throw scenario.get("policy")
                    .error("calibrate times whole tasks, so the policy must not preempt; leave " + Remedy.POLICY
                            + " out");
        }
        RunOutput output = queue.measure(EngineKind.EXECUTOR, listeners);
        if (output.partial()) {
            throw new CancellationException("interrupted");
        }
        return output;
    }

    /** To three digits, and at least 0. */
    private static double median(List<CostCalibration> rounds, ToDoubleFunction<CostCalibration> cost) {
        return new BigDecimal(
                        Math.max(0, rounds.stream().mapToDouble(cost).sorted().toArray()[rounds.size() / 2]),
                        new MathContext(3))
                .doubleValue();
    }
}
