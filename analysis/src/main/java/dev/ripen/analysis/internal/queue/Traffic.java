package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.Policy;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.ClosedWorkload;
import dev.ripen.traces.internal.synthetic.OpenWorkload;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The jobs that a scenario offers. */
public interface Traffic extends AutoCloseable {
    List<String> classes();

    /** A fresh workload. The same seed gives the same jobs. */
    Workload workload(long seed);

    /** Rough sizes for a run of about so many jobs. */
    RunConfig.WorkloadEstimate scale(int servers, long jobs);

    /** Whether the jobs are a fixed, finite set, all of which run and count. Otherwise they sample a steady state. */
    default boolean finite() {
        return false;
    }

    /** Whether the jobs are bursts that each follow their task's last one, so that none may be dropped. */
    default boolean reactive() {
        return false;
    }

    /** How well a run can measure a queue with these jobs, so many waiting places and this policy. */
    default SamplingModel samplingModel(int servers, double places, Policy policy) {
        return SamplingModel.EXHAUSTIVE;
    }

    /** A fresh listener for one run, if these jobs have more to report than their waits by class. */
    default Optional<CpuShareCollector> shares() {
        return Optional.empty();
    }

    /** What these jobs bring for the keys of a policy, such as nice values. The user's own settings come first. */
    default Map<String, Object> policyDefaults() {
        return Map.of();
    }

    /** What a run on so many servers leaves out of these jobs, and where it is far from what they recorded. */
    default List<String> warnings(int servers, BatchMeans measured) {
        return List.of();
    }

    /** What the user should know about these jobs. */
    default List<String> notes() {
        return List.of();
    }

    @Override
    default void close() {}

    /** Poisson arrivals, at {@code rate} jobs per second. */
    record Poisson(ClassMix mix, double rate) implements Traffic {
        @Override
        public List<String> classes() {
            return mix.names();
        }

        @Override
        public Workload workload(long seed) {
            return OpenWorkload.poisson(mix, rate, seed);
        }

        @Override
        public SamplingModel samplingModel(int servers, double places, Policy policy) {
            return new QueueSampling(new OfferedLoad(mix, rate, servers), places, false, 1, policy);
        }

        @Override
        public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
            return RunConfig.WorkloadEstimate.of(mix, new OfferedLoad(mix, rate, servers).load(), jobs);
        }
    }

    /** A fixed number of jobs, each replaced as it leaves. */
    record Closed(ClassMix mix, int population) implements Traffic {
        @Override
        public List<String> classes() {
            return mix.names();
        }

        @Override
        public Workload workload(long seed) {
            return new ClosedWorkload(mix, population, seed);
        }

        @Override
        public SamplingModel samplingModel(int servers, double places, Policy policy) {
            return QueueSampling.closed(mix, servers, population - servers, policy);
        }

        @Override
        public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
            return RunConfig.WorkloadEstimate.of(mix, 1, jobs);
        }
    }
}
