package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.TaskWorkload;
import java.util.List;
import java.util.Optional;

/** Synthetic tasks that run and sleep in turn. A job is one burst. */
public record TaskTraffic(List<TaskWorkload.Group> groups) implements Traffic {
    @Override
    public List<String> classes() {
        return groups.stream().map(TaskWorkload.Group::name).toList();
    }

    @Override
    public Workload workload(long seed) {
        return new TaskWorkload(groups, seed);
    }

    @Override
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        ClassMix mix = mix();
        double demand = groups.stream().mapToDouble(TaskTraffic::rate).sum() * mix.meanService();
        return RunConfig.WorkloadEstimate.of(mix, Math.min(1, demand / servers), jobs);
    }

    @Override
    public boolean reactive() {
        return true;
    }

    @Override
    public Optional<CpuShareCollector> shares() {
        return Optional.of(new CpuShareCollector(classes(), true, null));
    }

    @Override
    public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
        return QueueSampling.closed(
                mix(),
                servers,
                groups.stream().mapToDouble(TaskWorkload.Group::tasks).sum(),
                policy);
    }

    private ClassMix mix() {
        return new ClassMix(groups.stream()
                .map(group -> new ClassMix.Part(group.name(), rate(group), group.service()))
                .toList());
    }

    /** The bursts per second of a group that never waits. */
    private static double rate(TaskWorkload.Group group) {
        return group.tasks() / (group.service().mean() + group.sleep().mean());
    }
}
