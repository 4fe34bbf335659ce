package dev.ripen.emulator.internal.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.record.MicroBatch;
import dev.ripen.emulator.internal.run.BlockListener;
import dev.ripen.emulator.internal.run.JobTable;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.LaneOrder;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.ClosedWorkload;
import dev.ripen.traces.internal.synthetic.OpenWorkload;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The fast loop against the general one, to the last bit, for every policy that declares a {@link LaneOrder}. */
class BlockLoopTest {
    private record Completion(long id, int classIndex, int leftBehind, double arrival, double waited, double finish) {}

    private record Outcome(
            List<Completion> completed,
            Set<Long> unfinished,
            RunOutput.Counts counts,
            List<MicroBatch> cells,
            List<Timeline.Slice> slices) {}

    /** Takes jobs in either form, and counts the blocks. */
    private static final class Collector implements BlockListener {
        final List<Completion> completed = new ArrayList<>();
        final Set<Long> unfinished = new HashSet<>();
        int blocks;

        @Override
        public void accept(JobRecord job) {
            if (job.status == JobRecord.Status.COMPLETED) {
                completed.add(new Completion(
                        job.id,
                        job.classIndex,
                        job.leftBehind,
                        job.origin + job.arrival,
                        job.waited,
                        job.origin + job.finish));
            } else {
                unfinished.add(job.id);
            }
        }

        @Override
        public void completed(JobTable jobs, int rows) {
            blocks++;
            for (int row = 0; row < rows; row++) {
                completed.add(new Completion(
                        jobs.id[row],
                        jobs.classIndex[row],
                        jobs.leftBehind[row],
                        jobs.origin[row] + jobs.arrival[row],
                        jobs.waited(row),
                        jobs.origin[row] + jobs.finish[row]));
            }
        }
    }

    /** Tenths are not exact in binary, so their ties hold only within rounding. */
    @Property(tries = 60, seed = "1")
    void onTracesWithTiesAndZeroServices(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 5) int servers, @ForAll boolean tenths) {
        double unit = tenths ? 0.2 : 1;
        List<Rig.Given> jobs = Rig.randomJobs(seed, 600, servers).stream()
                .map(job -> new Rig.Given(job.arrival() * unit, job.service() * unit, job.classIndex()))
                .toList();
        for (PolicyFactory policy : capablePolicies(seed)) {
            assertAgreement(Rig.config(policy, servers, Integer.MAX_VALUE, jobs), RunListeners.NONE);
        }
    }

    @Test
    void whenABacklogOutgrowsTheBlocks() {
        List<Rig.Given> jobs = Rig.randomJobs(1, 3000, 4);
        for (PolicyFactory policy : capablePolicies(1)) {
            assertAgreement(Rig.config(policy, 1, Integer.MAX_VALUE, jobs), RunListeners.NONE);
        }
    }

    @Property(tries = 40, seed = "2")
    @Tag("slow")
    void onSyntheticQueuesThatStopWithJobsPresent(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int servers,
            @ForAll boolean closed,
            @ForAll boolean early) {
        Random random = new Random(seed);
        ClassMix mix = new ClassMix(List.of(
                new ClassMix.Part("x", 3, new Constant(0.1)),
                new ClassMix.Part("y", 2, new Constant(0.3)),
                new ClassMix.Part("z", 1, random.nextBoolean() ? new Exponential(0.2) : new Constant(0.2))));
        int population = 1 + random.nextInt(12);
        double load = 0.3 + random.nextDouble();
        Supplier<Workload> workload = () -> closed
                ? new ClosedWorkload(mix, population, seed)
                : OpenWorkload.poisson(mix, load * servers / mix.meanService(), seed);
        for (PolicyFactory policy : capablePolicies(seed)) {
            assertAgreement(
                    new RunConfig(
                            mix.names(),
                            servers,
                            policy,
                            () -> new TailDrop(closed ? population : Integer.MAX_VALUE),
                            workload,
                            RunConfig.WorkloadEstimate.of(mix, load, 1000),
                            777),
                    RunListeners.NONE.until(
                            measured -> early && measured.segments().size() == 2));
        }
    }

    private static List<PolicyFactory> capablePolicies(long seed) {
        Random random = new Random(seed);
        List<PolicyFactory> capable = new ArrayList<>();
        for (PolicyType type : PolicyRegistry.builtIn().types()) {
            PolicyFactory policy = new PolicyFactory(type, PolicySpec.of(type.name()));
            for (String key : List.of("a", "b", "level")) {
                if (type.keys().containsKey(key)) {
                    policy = policy.with(
                            key,
                            Rig.perClass(coefficient(key, random), coefficient(key, random), coefficient(key, random)));
                }
            }
            if (policy.make(Rig.CLASSES, 1, 1).policy() instanceof LaneOrder.Provider provider
                    && provider.laneOrder() != null) {
                capable.add(policy);
            }
        }
        assertThat(capable)
                .extracting(policy -> policy.type().name())
                .contains("fcfs", "priority", "proportional", "additive");
        return capable;
    }

    /** A handicap lies among the kernel's levels, which every policy accepts. */
    private static double coefficient(String key, Random random) {
        return (key.equals("a") ? 100 : 1) + random.nextInt(3);
    }

    private static void assertAgreement(RunConfig config, RunListeners listeners) {
        Collector fast = new Collector();
        Collector general = new Collector();
        // A listener that takes no blocks rules the fast loop out.
        assertThat(run(config, listeners, fast))
                .as(config.policy().type().name())
                .isEqualTo(run(config, listeners.onDeparture(job -> {}), general));
        assertThat(fast.blocks).isPositive();
        assertThat(general.blocks).isZero();
    }

    private static Outcome run(RunConfig config, RunListeners listeners, Collector collector) {
        Timeline timeline = new Timeline(3, 100);
        RunOutput output =
                new VirtualEngine().run(config, listeners.onDeparture(collector).listening(timeline));
        return new Outcome(
                collector.completed,
                collector.unfinished,
                output.jobs(),
                output.measurements().cells(),
                timeline.slices());
    }
}
