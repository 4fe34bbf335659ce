package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.threads.ExecutorEngine;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.formula.Formula;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Sets the public executor up as a scenario's queue, and sets what it measured beside what the model predicts. */
final class ExecutorRuns {
    /** A run that would take longer than this, in seconds, must be asked for by giving its speed. */
    private static final double LONGEST = 600;

    private ExecutorRuns() {}

    static RunOutput run(QueueSpec queue, RunPlan plan, RunListeners listeners) {
        if (!queue.topology().plain()) {
            throw new InputException(
                    "the executor has one queue and no limit on CPU time; use " + Remedy.ENGINE + " threads");
        }
        if (!queue.admissionConfig().controls().clients().isEmpty()) {
            throw new InputException(
                    "the executor's load has no clients that give up; use " + Remedy.ENGINE + " threads or virtual");
        }
        RunConfig config = queue.config(plan);
        PolicyFactory.Instance instance = config.makePolicy();
        double speed = plan.realTime().speed().orElse(1);
        double seconds = (double) config.scale().expectedJobs() * queue.secondsPerJob();
        if (plan.realTime().speed().isEmpty() && seconds > LONGEST) {
            throw new InputException("the executor runs in real time, and these jobs would take "
                    + Durations.format(seconds) + "; use fewer, or give a " + Remedy.SPEED + ", which may be 1");
        }
        PolicyFactory policy = instance.quantum().isPresent()
                ? queue.policy().with("quantum", instance.quantum().getAsDouble())
                : queue.policy();
        return new ExecutorEngine(plan.realTime(), speed, queue.preempts(), admission(queue))
                .run(
                        queue.withPolicy(speed == 1 ? policy : inRealTime(policy, instance.policy(), speed))
                                .config(plan),
                        listeners);
    }

    /** The same jobs in virtual time, with the scenario's costs, beside the measured figures. */
    static Table besidePrediction(QueueExperiment queue, Result measured) {
        RunOutput.Counts jobs = measured.outcome().jobs();
        Measurements virtual = queue.withPlan(queue.plan().withJobs(Math.max(1, jobs.completed() + jobs.dropped())))
                .measure(EngineKind.VIRTUAL, RunListeners.NONE)
                .measurements();
        BatchMeans predicted =
                BatchMeans.withoutFirst(virtual, measured.sample().warmUpJobs());
        List<List<Object>> rows = new ArrayList<>();
        for (String name : queue.classes()) {
            Metric mean = Metric.mean(Quantity.WAIT, name);
            Metric tail = new Metric.Basic(Quantity.WAIT, Statistic.P99, name);
            rows.add(List.of(
                    name,
                    predicted.value(mean),
                    measured.sample().value(mean),
                    predicted.value(tail),
                    measured.sample().value(tail)));
        }
        return new Table(
                "prediction",
                "Waits on the executor, beside those of the same jobs in virtual time"
                        + (queue.spec().costs().free() ? " with no costs (see ripen calibrate)" : ""),
                List.of(
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("predictedMean", "predicted mean", Unit.SECONDS),
                        new Table.Column("measuredMean", "measured mean", Unit.SECONDS),
                        new Table.Column("predictedP99", "predicted p99", Unit.SECONDS),
                        new Table.Column("measuredP99", "measured p99", Unit.SECONDS)),
                rows);
    }

    private static UnaryOperator<PolicyExecutor.Builder> admission(QueueSpec queue) {
        AdmissionConfig admission = queue.admissionConfig();
        if (admission.dropRule() instanceof DropRule.Early
                || !admission.buckets().isEmpty()) {
            throw new InputException(
                    "the executor has no such rule of admission; remove it, or use " + Remedy.ENGINE + " threads");
        }
        List<String> names = queue.classes();
        return builder -> {
            admission.classLimits().forEach((index, limit) -> builder.limit(names.get(index), limit));
            admission.controls().maxRunning().forEach((index, cap) -> builder.maxRunning(names.get(index), cap));
            if (admission.dropRule() instanceof DropRule.Pushing pushing) {
                builder.pushout(pushing.tagged().stream().map(names::get).toArray(String[]::new));
            }
            // A closed system is never overfull, though a job's successor may come before the executor has let it go.
            return admission.buffer().isEmpty() || queue.traffic().closed().isPresent()
                    ? builder
                    : builder.capacity(admission.capacity(queue.servers()));
        };
    }

    /** The policy that, on the real clock, takes the decisions that this one takes on a clock {@code speed} times as fast. */
    private static PolicyFactory inRealTime(PolicyFactory factory, Policy policy, double speed) {
        if (!PolicyTraits.of(policy).rescalable()) {
            throw new InputException("policy " + factory.type().name()
                    + " has times that cannot be rescaled, so the executor runs it only at " + Remedy.SPEED + " 1");
        }
        PolicyFactory scaled = policy instanceof FormulaPolicy written
                ? factory.with(Formula.PRIORITY, written.formula().textAtSpeed(speed))
                : factory;
        Map<String, Object> given = factory.spec().settings();
        for (Parameter parameter : factory.type().parameters()) {
            Object value = given.get(parameter.key());
            if (parameter.kind() == Parameter.Kind.DURATION
                    && (value == null ? parameter.defaultValue().orElse(null) : value) instanceof Number seconds) {
                scaled = scaled.with(parameter.key(), seconds.doubleValue() / speed);
            } else if (parameter.key().equals("b")) {
                double factor = Math.pow(speed, given.get("r") instanceof Number r ? r.doubleValue() : 1);
                Map<Object, Object> slopes = new LinkedHashMap<>(Map.of(
                        "default",
                        value instanceof Number
                                ? value
                                : parameter.defaultValue().orElseThrow()));
                slopes.putAll(value instanceof Map<?, ?> byClass ? byClass : Map.of());
                slopes.replaceAll((name, slope) -> ((Number) slope).doubleValue() * factor);
                scaled = scaled.with("b", slopes);
            }
        }
        return scaled;
    }
}
