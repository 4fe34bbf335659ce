package dev.ripen.bench;

import dev.ripen.emulator.internal.stress.Stress;
import dev.ripen.emulator.internal.stress.StressPlan;
import dev.ripen.emulator.internal.stress.StressReport;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A hundred million audited tasks, spread over every policy, on 8 workers from 4 producers, in a 64 MB heap. */
final class Soak implements Benchmark {
    private static final long JOBS = 100_000_000;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx64m");
    }

    @Override
    public void run(Report report) {
        List<PolicyType> types = PolicyRegistry.builtIn().types();
        long submitted = 0;
        long faults = 0;
        List<Double> live = new ArrayList<>();
        for (PolicyType type : types) {
            PolicyFactory policy = new PolicyFactory(type, PolicySpec.of(type.name()));
            policy = type.keys().containsKey("b")
                    ? policy.with("b", Map.of("x", 1, "y", 3, "z", 9)).with("preemptive", true)
                    : policy;
            StressReport found = Stress.run(
                    new StressPlan(
                            policy,
                            List.of("x", "y", "z"),
                            8,
                            4,
                            136,
                            Duration.ofDays(1),
                            JOBS / types.size() + 1,
                            Duration.ofSeconds(30),
                            1),
                    share -> {});
            submitted += found.submitted();
            faults += found.lost() + found.duplicated() + found.violationCount();
            found.violations().forEach(violation -> report.line(type.name() + ": " + violation));
            System.gc();
            live.add((double) (Runtime.getRuntime().totalMemory()
                            - Runtime.getRuntime().freeMemory())
                    / 1e6);
        }
        report.atLeast("tasks, over " + types.size() + " policies", (double) submitted / 1e6, 100, "million");
        report.atMost("lost, repeated or in violation", (double) faults, 0, "");
        report.figure("live heap after the first policy", live.get(0), "MB");
        report.figure("live heap after the last", live.get(live.size() - 1), "MB");
    }
}
