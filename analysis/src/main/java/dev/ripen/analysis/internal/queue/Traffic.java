package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.policies.internal.support.PolicyTraits;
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

    /** Whether a part of the jobs can be run without the rest, and at another pace. */
    default boolean divisible() {
        return true;
    }

    /** Whether any time passes between jobs, which less or more load would stretch. */
    default boolean paced() {
        return true;
    }

    /** The attributes that its jobs bring, each with the place that it comes from. */
    default Map<TaskAttributes, String> attributes() {
        return Map.of();
    }

    /** Whether the jobs are bursts that each follow their task's last one, so that none may be dropped. */
    default boolean reactive() {
        return false;
    }

    /** These jobs, if their arrivals are Poisson. */
    default Optional<Poisson> poisson() {
        return Optional.empty();
    }

    /** The Poisson arrivals with the same classes and rate, if these are generated, open and one server wide. */
    default Optional<Poisson> open() {
        return poisson();
    }

    /** These jobs, if they are a fixed population. */
    default Optional<Closed> closed() {
        return Optional.empty();
    }

    /** These jobs, if they are those of a trace. */
    default Optional<TraceTraffic> replay() {
        return Optional.empty();
    }

    /** By class, the servers that the jobs would keep busy; none unless the arrivals are generated and open. */
    default double[] busyServers() {
        return open().map(open -> open.on(1).loads()).orElse(new double[0]);
    }

    /** These jobs at a multiple of their rate; nothing if they have no rate of their own. */
    default Optional<Traffic> scaled(double factor) {
        return Optional.empty();
    }

    /** How well a run can measure a queue with these jobs, so many waiting places and this policy. */
    default SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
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

    /** What a run of this queue leaves out of these jobs, and where it is far from what they recorded. */
    default List<Notice> warnings(QueueSpec queue, BatchMeans measured) {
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
        public OfferedLoad on(int servers) {
            return new OfferedLoad(mix, rate, servers);
        }

        @Override
        public Optional<Poisson> poisson() {
            return Optional.of(this);
        }

        @Override
        public Optional<Traffic> scaled(double factor) {
            return Optional.of(new Poisson(mix, rate * factor));
        }

        @Override
        public List<String> classes() {
            return mix.names();
        }

        @Override
        public Workload workload(long seed) {
            return OpenWorkload.poisson(mix, rate, seed);
        }

        @Override
        public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
            return new QueueSampling(on(servers), places, false, 1, policy);
        }

        @Override
        public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
            return RunConfig.WorkloadEstimate.of(mix, on(servers).load(), jobs);
        }
    }

    /** A fixed number of jobs, each replaced as it leaves. */
    record Closed(ClassMix mix, int population) implements Traffic {
        @Override
        public Optional<Closed> closed() {
            return Optional.of(this);
        }

        @Override
        public List<String> classes() {
            return mix.names();
        }

        @Override
        public Workload workload(long seed) {
            return new ClosedWorkload(mix, population, seed);
        }

        @Override
        public SamplingModel samplingModel(int servers, double places, PolicyTraits policy) {
            return QueueSampling.closed(mix, servers, population - servers, policy);
        }

        @Override
        public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
            return RunConfig.WorkloadEstimate.of(mix, 1, jobs);
        }
    }
}
