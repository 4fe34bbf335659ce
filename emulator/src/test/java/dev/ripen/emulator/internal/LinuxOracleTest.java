package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinuxOracleTest {
    /** Bursts of six tasks, with light and heavy stretches, so that tasks both run alone and starve each other. */
    private static List<Rig.Given> bursts(long seed, int meanMillis) {
        Random random = new Random(seed);
        List<Rig.Given> jobs = new ArrayList<>();
        long time = 0;
        for (int i = 0; i < 150; i++) {
            int task = random.nextInt(6);
            int service = 1 + random.nextInt(random.nextInt(8) == 0 ? 9 * meanMillis : meanMillis);
            jobs.add(new Rig.Given(time / 1e3, service / 1e3, task % 3, "task" + task));
            time += random.nextInt((i / 25 % 2 == 0 ? 5 : 1) * meanMillis);
        }
        return jobs;
    }

    /** As a trace does, it gives whole seconds and exact fractions, so that equal times stay equal. */
    private static List<Rig.Got> run(PolicySpec policy, List<Rig.Given> jobs) {
        RunConfig plain = Rig.config(policy, 1, jobs);
        Workload given = plain.workload().get();
        Workload exact = into -> {
            boolean more = given.next(into);
            into.offset = Math.rint(into.offset * 1e3) / 1e3;
            return more;
        };
        RunConfig config = new RunConfig(
                plain.classes(), 1, plain.policy(), plain.admission(), () -> exact, plain.scale(), plain.jobs());
        return Rig.run(new VirtualEngine(), config, RunListeners.NONE);
    }

    private static void agree(PolicySpec policy, Supplier<LinuxOracle> oracle, int meanMillis, int... nice) {
        for (long seed = 1; seed <= 10; seed++) {
            List<Rig.Given> jobs = bursts(seed, meanMillis);
            double[] finishes = run(policy.with("nice", Rig.perClass(nice[0], nice[1], nice[2])), jobs).stream()
                    .mapToDouble(Rig.Got::finish)
                    .toArray();
            assertThat(finishes)
                    .as("seed %d", seed)
                    .containsExactly(oracle.get().finishes(jobs, nice), within(1e-7));
        }
    }

    @Test
    void o1() {
        agree(PolicySpec.of("o1"), LinuxOracle.O1::new, 40, 0, 5, -5);
        agree(PolicySpec.of("o1"), LinuxOracle.O1::new, 300, 0, 0, -10);
    }

    @Test
    @Tag("slow")
    void cfs() {
        agree(PolicySpec.of("cfs").with("latency", LinuxOracle.Cfs.LATENCY / 1e9), LinuxOracle.Cfs::new, 300, 0, 0, 0);
    }

    @Test
    void eevdf() {
        agree(
                PolicySpec.of("eevdf").with("slice", LinuxOracle.Eevdf.SLICE / 1e9),
                LinuxOracle.Eevdf::new,
                40,
                0,
                5,
                -5);
    }

    /** A light task that had a server to itself for long must not be locked out when a third one comes. */
    @ParameterizedTest
    @ValueSource(strings = {"cfs", "eevdf"})
    void timeOnASpareServerIsNotHeldAgainstATask(String type) {
        List<Rig.Given> jobs = List.of(new Rig.Given(0, 200, 0), new Rig.Given(0, 101, 1), new Rig.Given(100, 100, 1));
        double finish = Rig.virtual(PolicySpec.of(type).with("nice", Rig.perClass(-10, 0, 0)), 2, jobs)
                .get(1)
                .finish();
        // The heavy task keeps one server, and the last second of this one is shared two ways.
        assertThat(finish).isCloseTo(102, within(0.1));
    }
}
