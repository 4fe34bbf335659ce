package dev.ripen.limiter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.policies.PolicySpec;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyLimiterTest {
    private static final PolicySpec GOLD_FIRST = PolicySpec.of("priority").with("level", Map.of("gold", 1, "bulk", 0));

    private static PolicyLimiter.Builder one() {
        return PolicyLimiter.builder().policy(GOLD_FIRST).permits(1);
    }

    @Test
    void grantsInThePolicysOrderAndIgnoresASecondClose() throws Exception {
        PolicyLimiter limiter = one().build();
        Permit first = limiter.acquire("bulk");
        var bulk = limiter.acquireAsync("bulk");
        var gold = limiter.acquireAsync("gold");
        first.close();
        first.close();
        assertThat(gold).isCompleted();
        assertThat(bulk).isNotDone();
        gold.join().close();
        assertThat(bulk).isCompleted();
    }

    @Test
    void aLongChainOfGrantsKeepsTheStackShallow() throws Exception {
        PolicyLimiter limiter = one().capacity(100_001).build();
        Permit first = limiter.acquire("bulk");
        for (int i = 0; i < 100_000; i++) {
            limiter.acquireAsync("bulk").thenAccept(Permit::close);
        }
        first.close();
        assertThat(limiter.stats("bulk").completed()).isEqualTo(100_001);
    }

    @Test
    void refusesWhenFullAndFreesThePlaceOfACancelledRequest() throws Exception {
        PolicyLimiter limiter = one().capacity(2).pushout("gold").build();
        limiter.acquire("bulk");
        var waiting = limiter.acquireAsync("bulk");
        assertThatThrownBy(() -> limiter.acquire("bulk")).isInstanceOf(RejectedExecutionException.class);
        waiting.cancel(false);
        var displaced = limiter.acquireAsync("bulk");
        assertThat(displaced).isNotDone();
        var gold = limiter.acquireAsync("gold");
        assertThat(displaced).isCompletedExceptionally();
        limiter.close();
        assertThat(gold).isCompletedExceptionally();
        assertThat(limiter.stats("bulk"))
                .hasToString(
                        "submitted 4, waiting 0, running 1, completed 0, rejected 1, timed out 0, displaced 1, cancelled 1");
    }

    @Test
    void timesOutWithNobodyCalling() throws Exception {
        PolicyLimiter limiter = one().configure(Map.of("timeout.bulk", "5ms", "timeout.gold", "20ms"))
                .build();
        limiter.acquire("default");
        var gold = limiter.acquireAsync("gold");
        assertThatThrownBy(() -> limiter.acquire("bulk")).hasCauseInstanceOf(TimeoutException.class);
        assertThatThrownBy(gold::join).hasCauseInstanceOf(TimeoutException.class);
    }

    @Test
    void permitsCapsAndPolicyChangeWhileHeld() throws Exception {
        PolicyLimiter limiter = one().maxRunning("bulk", 1).build();
        Permit first = limiter.acquire("bulk");
        var bulk = limiter.acquireAsync("bulk");
        var gold = limiter.acquireAsync("gold");
        limiter.setPermits(3);
        assertThat(gold).isCompleted();
        assertThat(bulk).isNotDone();
        limiter.setPermits(1);
        limiter.setPolicy(PolicySpec.of("fcfs"));
        var later = limiter.acquireAsync("gold");
        first.close();
        assertThat(bulk).isNotDone();
        gold.join().close();
        assertThat(bulk).isCompleted();
        assertThat(later).isNotDone();
    }

    @Test
    void noPermitLeaksOrIsSharedUnderInterrupts() throws Exception {
        PolicyLimiter limiter = one().permits(2).build();
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger most = new AtomicInteger();
        AtomicInteger interrupts = new AtomicInteger();
        List<Thread> threads = Stream.generate(() -> new Thread(() -> {
                    for (int i = 0; i < 2000; i++) {
                        try (Permit permit = limiter.acquire("bulk")) {
                            most.accumulateAndGet(inside.incrementAndGet(), Math::max);
                            Thread.yield();
                            inside.decrementAndGet();
                        } catch (InterruptedException e) {
                            interrupts.incrementAndGet();
                        }
                    }
                }))
                .limit(6)
                .toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                thread.interrupt();
                thread.join(1);
            }
        }
        assertThat(most.get()).isBetween(1, 2);
        assertThat(limiter.stats("bulk").completed() + interrupts.get()).isGreaterThanOrEqualTo(12_000);
        assertThat(limiter.stats("bulk").running() + limiter.stats("bulk").waiting())
                .isZero();
    }

    @Test
    void recordsARowForEachRequestAndHasMeters(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("trace.csv");
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        try (PolicyLimiter limiter = one().limit("gold", 1).recordTo(file).build();
                Permit permit = limiter.acquire("gold", "ann")) {
            new PolicyLimiterMetrics(limiter, "web").bindTo(registry);
            limiter.acquireAsync("gold");
            assertThat(registry.get("limiter.active")
                            .tag("class", "gold")
                            .gauge()
                            .value())
                    .isEqualTo(1);
        }
        assertThat(Files.readString(file)).hasLineCount(3).containsPattern("gold,,,rejected\n.*,gold,ann,.*,completed");
    }

    @Test
    void anExecutorThatSeesOnlyTheDefaultClassWarnsOnce() {
        List<String> warnings = new CopyOnWriteArrayList<>();
        java.util.logging.Logger log = java.util.logging.Logger.getLogger(PolicyExecutor.class.getName());
        log.setFilter(entry -> !warnings.add(entry.getMessage()));
        for (String first : List.of("gold", "default")) {
            try (PolicyExecutor executor =
                    PolicyExecutor.builder().policy(GOLD_FIRST).workers(2).build()) {
                executor.lane(first).execute(() -> {});
                for (int i = 0; i < 5000; i++) {
                    executor.execute(() -> {});
                }
            }
        }
        log.setFilter(null);
        assertThat(warnings).singleElement().asString().contains("PolicyLimiter");
    }
}
