package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.PolicyTraits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every registered policy must do, in both engines, with its defaults and in its preemptive form. */
class PolicyContractTest {
    static Stream<PolicyFactory> policies() {
        return PolicyRegistry.builtIn().types().stream().flatMap(type -> {
            PolicyFactory plain = new PolicyFactory(type, PolicySpec.of(type.name()));
            PolicyFactory varied = type.keys().containsKey("b") ? plain.with("b", Rig.perClass(1, 2, 5)) : plain;
            varied = type.keys().containsKey("level") ? varied.with("level", Rig.perClass(1, 2, 5)) : varied;
            varied = type.keys().containsKey("preemptive") ? varied.with("preemptive", true) : varied;
            varied = type.keys().containsKey("quantum") ? varied.with("quantum", 0.25) : varied;
            return Stream.of(plain, varied).distinct();
        });
    }

    @ParameterizedTest
    @MethodSource("policies")
    @Tag("slow")
    void servesEveryJobInFullAndNeverIdlesOnWork(PolicyFactory policy) {
        for (int servers = 1; servers <= 3; servers++) {
            List<Rig.Given> jobs = Rig.randomJobs(servers, 200, servers);
            List<Rig.Got> got = Rig.run(
                    new VirtualEngine(), Rig.config(policy, servers, Integer.MAX_VALUE, jobs), RunListeners.NONE);
            assertThat(got).hasSameSizeAs(jobs).allMatch(job -> job.status() == JobRecord.Status.COMPLETED);
            TreeMap<Double, Integer> changes = new TreeMap<>();
            for (int i = 0; i < jobs.size(); i++) {
                Rig.Given job = jobs.get(i);
                assertThat(got.get(i).start())
                        .isBetween(job.arrival(), got.get(i).finish());
                assertThat(got.get(i).waited())
                        .isNotNegative()
                        .isCloseTo(got.get(i).finish() - job.arrival() - job.service(), within(1e-8));
                changes.merge(job.arrival(), 1, Integer::sum);
                changes.merge(got.get(i).finish(), -1, Integer::sum);
            }
            assertThat(capacityUsed(changes, servers))
                    .isCloseTo(jobs.stream().mapToDouble(Rig.Given::service).sum(), within(1e-6));
        }
    }

    /** A huge job is running when a tiny one of its class arrives. */
    @ParameterizedTest
    @MethodSource("policies")
    void blocksAsItDeclares(PolicyFactory policy) {
        Blocking declared = ((PolicyTraits.Declared)
                        policy.make(Rig.CLASSES, 1, 0.1).policy())
                .traits()
                .blocking();
        List<Rig.Given> pair = List.of(new Rig.Given(0, 100, 2), new Rig.Given(5, 0.1, 2));
        List<Rig.Got> got = Rig.run(new VirtualEngine(), Rig.config(policy, 1, 2, pair), RunListeners.NONE);
        if (declared != Blocking.UNKNOWN) {
            assertThat(got.get(1).finish() < got.get(0).finish()).isEqualTo(declared == Blocking.NONE);
        }
        if (declared == Blocking.NON_PREEMPTIVE) {
            assertThat(Rig.run(
                            new VirtualEngine(),
                            Rig.config(policy, 2, 200, Rig.randomJobs(1, 200, 2)),
                            RunListeners.NONE))
                    .allMatch(job -> job.preemptions() == 0);
        }
    }

    @ParameterizedTest
    @MethodSource("policies")
    void neverPicksAJobThatWasRemoved(PolicyFactory factory) {
        Dispatcher dispatcher = new Dispatcher(factory.make(Rig.CLASSES, 1, 1).policy(), 1, null);
        List<JobRecord> kept = new ArrayList<>();
        Random random = new Random(1);
        for (Rig.Given job : Rig.randomJobs(1, 200, 1)) {
            JobRecord task = new JobRecord();
            task.service = job.service();
            task.classIndex = job.classIndex();
            task.owner = job.owner();
            task.arrive(kept.isEmpty() ? 0 : kept.get(kept.size() - 1).id + 1, job.arrival());
            dispatcher.add(task, job.arrival());
            kept.add(task);
            if (kept.size() > 1 && random.nextBoolean()) {
                dispatcher.remove(kept.remove(random.nextInt(kept.size() - 1)), job.arrival());
            }
        }
        List<JobRecord> picked = new ArrayList<>();
        dispatcher.drainWaiting(1000, picked::add);
        assertThat(picked).containsExactlyInAnyOrderElementsOf(kept);
    }

    /** However late the workers are, and however they interleave, compensation keeps the planned schedule. */
    @ParameterizedTest
    @MethodSource("policies")
    @Tag("slow")
    void threadsPlanTheSameScheduleAsVirtualTime(PolicyFactory factory) {
        PolicyFactory policy = factory.type().keys().containsKey("quantum") ? factory.with("quantum", 0.25) : factory;
        for (int servers : List.of(1, 3)) {
            RunConfig config = Rig.config(policy, servers, servers + 6, Rig.randomJobs(7, 60, servers));
            assertThat(plannedFinishes(SteppedClock.engine(true, 1_000_000), config))
                    .containsExactly(plannedFinishes(new VirtualEngine(), config), within(1e-6));
        }
    }

    private static double[] plannedFinishes(Engine engine, RunConfig config) {
        double[] finishes = new double[(int) config.scale().expectedJobs()];
        engine.run(config, RunListeners.NONE.listening((event, task, server, now) -> {
            if (event == DispatchListener.Event.FINISHED) {
                finishes[(int) task.id] = task.origin + now;
            }
        }));
        return finishes;
    }

    /** The work done if no server idles while a job waits: the integral of min(jobs present, servers). */
    private static double capacityUsed(TreeMap<Double, Integer> changes, int servers) {
        double used = 0;
        double last = 0;
        int present = 0;
        for (Map.Entry<Double, Integer> change : changes.entrySet()) {
            used += Math.min(present, servers) * (change.getKey() - last);
            present += change.getValue();
            last = change.getKey();
        }
        return used;
    }
}
