package dev.ripen.emulator.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.emulator.internal.Faulty;
import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StressTest {
    private static final PolicyFactory FCFS = PolicyRegistry.builtIn().resolve(PolicySpec.of("fcfs"));

    private static StressPlan plan(PolicyFactory policy, long jobs, Duration patience) {
        return new StressPlan(policy, Rig.CLASSES, 4, 3, 40, Duration.ofDays(1), jobs, patience, 1);
    }

    private static StressPlan plan(PolicyFactory policy) {
        return plan(policy, 20_000, Duration.ofMinutes(1));
    }

    static Stream<PolicyFactory> policies() {
        return PolicyRegistry.builtIn().types().stream()
                .map(type -> new PolicyFactory(type, PolicySpec.of(type.name())))
                .map(factory -> factory.type().keys().containsKey("b")
                        ? factory.with("b", Rig.perClass(1, 3, 9)).with("preemptive", true)
                        : factory);
    }

    @ParameterizedTest
    @MethodSource("policies")
    @Tag("slow")
    void everyPolicySurvives(PolicyFactory policy) {
        StressReport report = Stress.runWith(plan(policy), ExecutorCore::submit);
        assertThat(report.violations()).isEmpty();
        assertThat(report.submitted()).isEqualTo(20_000).isEqualTo(report.completed());
        assertThat(report.picks()).isGreaterThanOrEqualTo(report.ran());
    }

    @Test
    @Tag("slow")
    void aLostWakeUpIsCaught() {
        StressReport report = Stress.runWith(plan(FCFS, 20_000, Duration.ofSeconds(1)), (core, submission) -> {
            // The workers' first look finds nothing, and no signal follows.
            while (Thread.getAllStackTraces().keySet().stream()
                    .anyMatch(thread ->
                            thread.getName().startsWith("ripen-worker") && thread.getState() != Thread.State.WAITING)) {
                LockSupport.parkNanos(1_000_000);
            }
            return core.enqueue(new Submission(() -> {}, 0, null, 1));
        });
        assertThat(report.violations()).extracting(Violation::kind).containsExactly(Violation.Kind.IDLE_WORKER);
        assertThat(report.lost()).isPositive();
    }

    @Test
    void aDoubleDispatchIsCaught() {
        StressReport report = Stress.runWith(
                plan(FCFS),
                (core, submission) -> submission.stepwise()
                        ? core.submit(submission)
                        : core.submit(new Submission(
                                () -> {
                                    submission.work().run();
                                    submission.work().run();
                                },
                                0,
                                null,
                                1)));
        assertThat(report.duplicated()).isPositive();
        assertThat(report.violations()).extracting(Violation::kind).contains(Violation.Kind.DUPLICATED);
    }

    @ParameterizedTest
    @CsvSource({"NEWEST_FIRST, WRONG_PICK", "THROWS, POLICY_FAILED"})
    void aFaultyPolicyIsCaught(Faulty.Fault fault, Violation.Kind kind) {
        StressReport report = Stress.runWith(plan(Faulty.factory(fault, null)), ExecutorCore::submit);
        assertThat(report.clean()).isFalse();
        assertThat(report.violations()).extracting(Violation::kind).contains(kind);
    }

    @Test
    void aHangEndsWithAThreadDump() {
        CountDownLatch release = new CountDownLatch(1);
        StressReport report = Stress.runWith(
                plan(Faulty.factory(Faulty.Fault.BLOCKS, release), 20_000, Duration.ofMillis(500)),
                ExecutorCore::submit);
        release.countDown();
        assertThat(report.violations()).extracting(Violation::kind).contains(Violation.Kind.HANG);
        assertThat(report.threadDump()).contains("Faulty.pick");
    }
}
