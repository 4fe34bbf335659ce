package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.StartCost;
import dev.ripen.policies.internal.support.HasTimeSlice;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.trace.TraceSummary;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A queue and its workload. The suppliers give a fresh instance, with the same behaviour, on every call.
 *
 * @param jobs the run stops once this many have completed or been dropped, or when the workload is exhausted
 */
public record RunConfig(
        List<String> classes,
        int servers,
        PolicyFactory policy,
        Supplier<AdmissionPolicy> admission,
        Supplier<Workload> workload,
        WorkloadEstimate scale,
        long jobs,
        Supplier<@Nullable StartCost> costs,
        ClassControls controls,
        QueueLayout layout) {
    /** Sets the quantum of a policy that needs one and was given none. */
    public static final int TURNS_PER_MEAN_JOB = 20;

    /**
     * Rough sizes, known before the run, by which engines choose units and pace. They do not affect the schedule, except
     * through a quantum that the user left open.
     *
     * @param meanService above zero
     * @param resolution the shortest time that histograms need to tell from zero
     * @param load per server
     * @param expectedJobs how many jobs to plan for
     */
    public record WorkloadEstimate(double meanService, double resolution, double load, long expectedJobs) {
        /** The scale of a generated workload. */
        public static WorkloadEstimate of(ClassMix mix, double load, long expectedJobs) {
            double least = mix.parts().stream()
                    .mapToDouble(part -> part.service().mean())
                    .filter(mean -> mean > 0)
                    .min()
                    .orElseThrow();
            return new WorkloadEstimate(
                    mix.meanService(), Math.max(least * 0x1p-24, mix.meanService() * 0x1p-36), load, expectedJobs);
        }

        /** The scale of a trace whose gaps are multiplied by {@code stretch}. */
        public static WorkloadEstimate of(TraceSummary trace, double stretch, int servers) {
            double mean = trace.totalService() > 0 ? trace.totalService() / (double) trace.jobs() : 1;
            double longestWait = trace.totalService() + mean;
            double resolution =
                    Math.max(Math.min(mean * 0x1p-24, trace.leastService() * 0x1p-11), longestWait * 0x1p-60);
            return new WorkloadEstimate(
                    mean, resolution, trace.span() > 0 ? trace.load(servers) / stretch : 1, trace.jobs());
        }
    }

    /** A queue whose scheduling costs nothing. */
    public RunConfig(
            List<String> classes,
            int servers,
            PolicyFactory policy,
            Supplier<AdmissionPolicy> admission,
            Supplier<Workload> workload,
            WorkloadEstimate scale,
            long jobs) {
        this(
                classes,
                servers,
                policy,
                admission,
                workload,
                scale,
                jobs,
                () -> null,
                ClassControls.NONE,
                QueueLayout.SHARED);
    }

    /** A fresh policy. */
    public PolicyFactory.Instance makePolicy() {
        return policy.make(classes, servers, scale.meanService() / TURNS_PER_MEAN_JOB);
    }

    /** The length of the policy's usual slice, if it cuts service by rules of its own and not by a quantum. */
    public OptionalDouble usualSlice() {
        return makePolicy().policy() instanceof HasTimeSlice sliced
                ? OptionalDouble.of(sliced.usualSlice())
                : OptionalDouble.empty();
    }

    public RunConfig withJobs(long count) {
        return new RunConfig(classes, servers, policy, admission, workload, scale, count, costs, controls, layout);
    }

    public RunConfig withLayout(QueueLayout other) {
        return new RunConfig(classes, servers, policy, admission, workload, scale, jobs, costs, controls, other);
    }

    public RunConfig withCosts(Supplier<@Nullable StartCost> other) {
        return new RunConfig(classes, servers, policy, admission, workload, scale, jobs, other, controls, layout);
    }

    public RunConfig withServers(int count) {
        return new RunConfig(classes, count, policy, admission, workload, scale, jobs, costs, controls, layout);
    }

    /** This run under another policy. */
    RunConfig withPolicy(PolicyFactory other) {
        return new RunConfig(classes, servers, other, admission, workload, scale, jobs, costs, controls, layout);
    }

    /** A dispatcher for all the servers, with a fresh policy and the classes' caps. */
    public Dispatcher dispatcher(QueueLayout.Host host) {
        return new Dispatcher(host.decorator().apply(makePolicy().policy()), servers, host.listener())
                .charging(host.costs())
                .capRunning(
                        IntStream.range(0, classes.size())
                                .map(index -> controls.maxRunning().getOrDefault(index, Integer.MAX_VALUE))
                                .toArray(),
                        () -> makePolicy().policy());
    }

    /** A fresh source of the jobs' timeouts, by class; null if they have none. */
    public @Nullable IntToDoubleFunction patience() {
        return controls.patience(classes.size());
    }
}
