package dev.ripen.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PolicyExecutorTest {
    private static final PolicySpec GOLD_FIRST = PolicySpec.of("priority").with("level", Map.of("gold", 1, "bulk", 0));

    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final List<String> order = new CopyOnWriteArrayList<>();
    private final CountDownLatch gate = new CountDownLatch(1);
    private PolicyExecutor executor = build(GOLD_FIRST, 1, 100);

    private PolicyExecutor build(PolicySpec policy, int workers, int capacity) {
        if (executor != null) {
            executor.close();
        }
        return PolicyExecutor.builder()
                .policy(policy)
                .classes("bulk", "gold")
                .workers(workers)
                .capacity(capacity)
                .threadFactory(work -> {
                    Thread thread = new Thread(work);
                    thread.setUncaughtExceptionHandler((where, thrown) -> uncaught.add(thrown));
                    threads.add(thread);
                    return thread;
                })
                .build();
    }

    @Test
    void aFormulaReadsEstimatesAndPutsTheClassThatItLeavesOutLast() throws InterruptedException {
        PolicySpec formula = PolicySpec.of("formula")
                .with("priority", "w / service")
                .with("let", Map.of("w", Map.of("bulk", 1, "gold", 2.5)));
        executor = build(formula, 1, 100);
        block();
        executor.execute(() -> order.add("no class"));
        executor.lane("gold").execute(() -> order.add("no estimate"));
        executor.lane("gold").estimating(Duration.ofSeconds(3)).execute(() -> order.add("gold 3"));
        executor.lane("bulk").estimating(Duration.ofSeconds(1)).execute(() -> order.add("bulk 1"));
        executor.lane("gold").estimating(Duration.ofSeconds(2)).execute(() -> order.add("gold 2"));
        gate.countDown();
        executor.close();
        assertThat(order).containsExactly("gold 2", "bulk 1", "gold 3", "no estimate", "no class");
    }

    /** Keeps one worker busy until the gate opens. */
    private Future<?> block() throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        Future<?> future = executor.submit(() -> {
            started.countDown();
            gate.await();
            return null;
        });
        started.await();
        return future;
    }

    private Runnable note(String name) {
        return () -> order.add(name);
    }

    @AfterEach
    void terminates() throws InterruptedException {
        executor.shutdownNow();
        assertThat(executor.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }

    @Test
    void thePolicyOrdersTasksAndTiesKeepTheirOrder() throws Exception {
        block();
        List.of("bulk 1", "gold 1", "bulk 2", "gold 2", "bulk 3")
                .forEach(name -> executor.submit(name.substring(0, 4), note(name)));
        gate.countDown();
        executor.close();
        assertThat(order).containsExactly("gold 1", "gold 2", "bulk 1", "bulk 2", "bulk 3");
        assertThat(executor.waits("bulk").getTotalCount()).isEqualTo(3);
        assertThat(executor.waits("gold").getMinValue()).isPositive();
    }

    @Test
    void estimatesServePoliciesThatGoBySize() throws Exception {
        executor = build(PolicySpec.of("sjf"), 1, 100);
        block();
        executor.execute(note("unknown"));
        List.of(3, 1, 2)
                .forEach(size -> executor.lane("bulk")
                        .estimating(Duration.ofSeconds(size))
                        .execute(note(size + " s")));
        gate.countDown();
        executor.close();
        assertThat(order).containsExactly("1 s", "2 s", "3 s", "unknown");
    }

    @Test
    void aStepwiseTaskGivesWayBetweenSteps() throws Exception {
        executor = build(GOLD_FIRST.with("preemptive", true), 1, 100);
        AtomicInteger step = new AtomicInteger();
        executor.lane("bulk")
                .submitSteps(() -> {
                    order.add("step " + step.incrementAndGet());
                    if (step.get() == 2) {
                        executor.submit("gold", note("gold"));
                    }
                    return step.get() < 3;
                })
                .get();
        assertThat(order).containsExactly("step 1", "step 2", "gold", "step 3");
    }

    @Test
    void underLasAnEndlessTaskDoesNotHoldUpAShortOne() throws Exception {
        executor = build(PolicySpec.of("las"), 1, 100);
        Future<?> endless = executor.lane("bulk").submitSteps(() -> true);
        assertThat(executor.submit("gold", () -> 7).get()).isEqualTo(7);
        assertThat(endless.cancel(false)).isTrue();
        executor.close();
    }

    @Test
    void aThrowingTaskCostsNoWorker() throws Exception {
        executor.execute(() -> {
            throw new AssertionError("plain");
        });
        Future<?> steps = executor.lane("bulk").submitSteps(() -> {
            throw new IOException("stepwise");
        });
        assertThatThrownBy(steps::get).isInstanceOf(ExecutionException.class).hasRootCauseMessage("stepwise");
        assertThat(CompletableFuture.supplyAsync(Thread::currentThread, executor.lane("gold"))
                        .get())
                .isSameAs(threads.get(0));
        assertThat(uncaught).extracting(Throwable::getMessage).containsExactly("plain");
    }

    @Test
    void aFullExecutorRejectsAndACancellationFreesItsPlace() throws Exception {
        executor = build(GOLD_FIRST, 1, 2);
        block();
        Future<?> waiting = executor.submit(note("cancelled"));
        assertThatThrownBy(() -> executor.execute(note("rejected")))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("full");
        assertThat(waiting.cancel(false)).isTrue();
        executor.execute(note("let in"));
        gate.countDown();
        executor.close();
        assertThat(order).containsExactly("let in");
    }

    @Test
    void cancellingInterruptsThatTaskAndNotTheNext() throws Exception {
        Future<?> running = block();
        executor.execute(() -> Thread.currentThread().interrupt());
        Future<Boolean> next = executor.submit(() -> Thread.currentThread().isInterrupted());
        running.cancel(true);
        assertThat(next.get()).isFalse();
        assertThatThrownBy(running::get).isInstanceOf(CancellationException.class);
    }

    @Test
    void shutdownFinishesWhatWasAcceptedAndRefusesTheMarkIdle() throws Exception {
        block();
        executor.execute(note("accepted"));
        executor.shutdown();
        assertThatThrownBy(() -> executor.execute(note("late")))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("shut down");
        assertThat(executor.isShutdown()).isTrue();
        assertThat(executor.awaitTermination(1, TimeUnit.MILLISECONDS)).isFalse();
        gate.countDown();
        assertThat(executor.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        assertThat(order).containsExactly("accepted");
    }

    @Test
    void shutdownNowInterruptsAndHandsBackWhatNeverBegan() throws Exception {
        Future<?> running = block();
        Runnable plain = note("never");
        executor.execute(plain);
        Future<?> future = executor.submit("gold", note("never"));
        assertThat(executor.shutdownNow()).containsExactly(plain, (Runnable) future);
        assertThatThrownBy(running::get).hasCauseInstanceOf(InterruptedException.class);
        assertThat(order).isEmpty();
    }

    @Test
    void invokeAllAndInvokeAny() throws Exception {
        executor = build(GOLD_FIRST, 3, 100);
        Callable<Integer> failing = () -> {
            throw new IOException();
        };
        assertThat(executor.invokeAll(List.of(() -> 1, failing, () -> 3)))
                .hasSize(3)
                .allMatch(Future::isDone);
        assertThat(executor.invokeAny(List.of(failing, () -> 2))).isEqualTo(2);
        Callable<Boolean> stuck = () -> gate.await(1, TimeUnit.DAYS);
        assertThat(executor.invokeAll(Collections.nCopies(5, stuck), 1, TimeUnit.MILLISECONDS))
                .hasSize(5)
                .allMatch(Future::isCancelled);
    }

    @Test
    void everyWorkerWakesForWorkAndParksWithout() throws Exception {
        executor = build(GOLD_FIRST, 8, 100);
        CountDownLatch together = new CountDownLatch(8);
        Callable<Boolean> meet = () -> {
            together.countDown();
            return together.await(1, TimeUnit.MINUTES);
        };
        for (Future<Boolean> met : executor.invokeAll(Collections.nCopies(8, meet))) {
            assertThat(met.get()).isTrue();
        }
        threads.forEach(Thread::interrupt);
        while (threads.stream()
                .anyMatch(thread ->
                        thread.isAlive() && (thread.isInterrupted() || thread.getState() != Thread.State.WAITING))) {
            Thread.sleep(1);
        }
        assertThat(executor.submit(() -> 1).get()).isEqualTo(1);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> executor.lane("glod")).hasMessageContaining("bulk, gold, default");
        assertThatThrownBy(() -> executor.execute(null)).isInstanceOf(NullPointerException.class);
        assertThatThrownBy(() ->
                        PolicyExecutor.builder().policy(PolicySpec.of("fifo")).build())
                .isInstanceOf(PolicyException.class)
                .hasMessageContaining("fcfs");
    }
}
