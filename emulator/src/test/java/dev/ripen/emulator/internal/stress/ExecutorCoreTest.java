package dev.ripen.emulator.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Faulty;
import dev.ripen.emulator.internal.Rig;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.ManagedFuture;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.QueueGuard;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.SubmissionFuture;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExecutorCoreTest {
    private final AtomicLong clock = new AtomicLong();

    private ExecutorCore core(PolicyFactory policy, int workers) {
        return new ExecutorCore(
                () -> policy.make(Rig.CLASSES, workers, 1).policy(),
                PoolLimits.of(3, workers, 100),
                QueueGuard.Observers.NONE,
                clock::get);
    }

    private static Submission submit(ExecutorCore core, Runnable work, int classIndex) {
        Submission submission = new Submission(work, classIndex, null, 1);
        if (work instanceof ManagedFuture future) {
            submission.reportingTo(future);
        }
        assertThat(core.submit(submission)).isTrue();
        return submission;
    }

    @ParameterizedTest
    @CsvSource({"49, 1", "51, 0"})
    void aWaitingTaskAgesPastANewerUrgentOne(long millis, int winner) {
        ExecutorCore core = core(
                PolicyRegistry.builtIn()
                        .resolve(PolicySpec.of("additive").with("a", Map.of("x", Duration.ofMillis(50)))),
                1);
        submit(core, () -> {}, 0);
        clock.set(millis * 1_000_000);
        submit(core, () -> {}, 1);
        assertThat(core.nextTask(core.slots().get(0), null).classIndex()).isEqualTo(winner);
        assertThat(core.counts(winner, true).waits().getMean()).isCloseTo(winner == 0 ? 51e6 : 0, within(51e3));
    }

    /** A worker may put off looking at new submissions, but must pick as a scan of all of them would. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 7", "50, 1000"})
    void everyPickIsTheBestOfAllThatWereSubmitted(double middle, double top) {
        double[] slopes = {1, middle, top};
        ExecutorCore core = core(
                PolicyRegistry.builtIn().resolve(PolicySpec.of("proportional").with("b", Rig.perClass(1, middle, top))),
                1);
        Random random = new Random(1);
        Map<Submission, Long> waiting = new LinkedHashMap<>();
        Submission running = null;
        for (int step = 0; step < 5000; step++) {
            for (int count = random.nextInt(3); waiting.isEmpty() || (count-- > 0 && waiting.size() < 40); ) {
                clock.addAndGet(1 + random.nextInt(1_000_000));
                waiting.put(submit(core, () -> {}, random.nextInt(3)), clock.get());
            }
            long now = clock.addAndGet(1 + random.nextInt(1_000_000));
            Submission best = Collections.max(
                    waiting.keySet(),
                    Comparator.comparingDouble(task -> slopes[task.classIndex()] * (now - waiting.get(task))));
            running = core.nextTask(core.slots().get(0), running);
            assertThat(running).isSameAs(best);
            waiting.remove(best);
        }
    }

    @Test
    void aPolicyThatThrowsFailsEveryWaitingFuture() {
        ExecutorCore core = core(Faulty.factory(Faulty.Fault.THROWS, null), 1);
        List<SubmissionFuture<Integer>> futures =
                Stream.generate(() -> new SubmissionFuture<>(() -> 1)).limit(8).toList();
        futures.forEach(future -> submit(core, future, 0));
        assertThatThrownBy(() -> {
                    for (Submission submission = core.nextTask(core.slots().get(0), null);
                            submission != null;
                            submission = core.nextTask(core.slots().get(0), submission)) {
                        submission.work().run();
                    }
                })
                .hasMessage("planted");
        assertThat(futures.subList(5, 8))
                .allSatisfy(future -> assertThatThrownBy(future::get).hasRootCauseMessage("planted"));
        assertThat(core.present()).isZero();
        assertThat(core.submit(new Submission(() -> {}, 0, null, 1))).isFalse();
    }
}
