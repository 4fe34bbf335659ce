package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An experiment on one {@link QueueSpec}, which tuning and capacity planning can vary. */
public interface QueueExperiment extends Experiment {
    QueueSpec spec();

    QueueExperiment with(QueueSpec spec);

    @Override
    QueueExperiment withPlan(RunPlan plan);

    /** This experiment with no expectations, whose runs can answer for these metrics. */
    QueueExperiment measuring(List<Metric> metrics);

    /** Runs the engine alone, with no theory and no verdicts. */
    RunOutput measure(EngineKind engine, RunListeners listeners);

    /** What a reader of any result should know of the jobs and the policy. */
    List<String> notes();

    /** What any result leaves out of the system's configuration. */
    default List<String> omissions() {
        return CpuLimitWarnings.of(spec());
    }

    /** Refuses an engine that cannot run it. */
    default void require(EngineKind engine) {}

    /** Whether a job may hold several servers at once. */
    default boolean wideJobs() {
        return false;
    }

    /** The fewest servers on which every job can run. */
    default int fewestServers() {
        return spec().topology().attributes().stream()
                .map(TaskAttributes::cpus)
                .filter(Objects::nonNull)
                .mapToInt(BitSet::length)
                .max()
                .orElse(1);
    }

    /** Whether its answer can be deployed in an executor. */
    default boolean deployable() {
        return !wideJobs() && !spec().topology().placement().ofCpus();
    }

    /** The partitions that jobs have. Where they name none, each class is one; so it is with {@link #qos}. */
    default List<String> partitions() {
        return classes();
    }

    default List<String> qos() {
        return classes();
    }

    /** The exact value of any metric that theory gives for it in virtual time. */
    default ExactValues exactValues() {
        return new ExactValues(predict(), traffic(), ExactTails.of(spec()).orElse(null));
    }

    /** What a run leaves out of the jobs and their system, and where it is far from what they recorded. */
    default List<Notice> warnings(BatchMeans measured) {
        return Stream.concat(traffic().warnings(spec(), measured).stream(), Notice.warnings(omissions()).stream())
                .toList();
    }

    default QueueExperiment withPolicy(PolicyFactory policy) {
        return with(spec().withPolicy(policy));
    }

    default int servers() {
        return spec().servers();
    }

    default Traffic traffic() {
        return spec().traffic();
    }

    default PolicyFactory policy() {
        return spec().policy();
    }

    default RunConfig config() {
        return spec().config(plan());
    }

    @Override
    default List<String> classes() {
        return spec().classes();
    }

    @Override
    default boolean finite() {
        return spec().finite();
    }

    @Override
    default SamplingModel samplingModel() {
        return Stability.of(spec(), List.of());
    }

    @Override
    default void close() {
        traffic().close();
    }
}
