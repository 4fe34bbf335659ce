package dev.ripen.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class OverloadControlTest {
    private final CountDownLatch gate = new CountDownLatch(1);
    private final List<String> order = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Map.Entry<Runnable, Throwable>> dropped = new LinkedBlockingQueue<>();
    private PolicyExecutor executor;

    @TempDir
    Path folder;

    private void start(UnaryOperator<PolicyExecutor.Builder> settings) {
        executor = settings.apply(PolicyExecutor.builder()
                        .classes("bulk", "gold")
                        .workers(1)
                        .onDropped((task, cause) -> dropped.add(Map.entry(task, cause))))
                .build();
    }

    /** Keeps one worker busy until the gate opens. */
    private void block(String className) throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        executor.submit(className, () -> {
            started.countDown();
            return gate.await(1, TimeUnit.DAYS);
        });
        started.await();
    }

    private Runnable note(String name) {
        return () -> order.add(name);
    }

    private void finish() {
        gate.countDown();
        executor.close();
    }

    @AfterEach
    void everyTaskHasOneOutcome() {
        finish();
        for (String name : executor.classes()) {
            TaskStats stats = executor.stats(name);
            assertThat(stats.completed() + stats.rejected() + stats.timedOut() + stats.displaced() + stats.cancelled())
                    .isEqualTo(stats.submitted());
            assertThat(stats.running()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFloodOfBulkCostsGoldNoPlace(boolean pushout) throws Exception {
        start(builder -> pushout
                ? builder.capacity(100).pushout("gold")
                : builder.capacity(100).limit("bulk", 80));
        block("bulk");
        for (int i = 0; i < 300; i++) {
            catchThrowable(() -> executor.lane("bulk").execute(() -> {}));
        }
        for (int i = 0; i < 20; i++) {
            executor.lane("gold").execute(() -> {});
        }
        TaskStats bulk = executor.stats("bulk");
        assertThat(List.of(bulk.running(), bulk.waiting(), bulk.displaced(), bulk.rejected()))
                .containsExactly(1L, 79L, pushout ? 20L : 0L, pushout ? 201L : 221L);
        assertThat(dropped).hasSize(pushout ? 20 : 0);
        assertThat(executor.stats("gold").waiting()).isEqualTo(20);
    }

    @Test
    void theLatestWaitingTaskIsDisplaced() throws Exception {
        start(builder -> builder.capacity(3).pushout("gold"));
        block("bulk");
        executor.lane("bulk").execute(note("early"));
        CompletableFuture<?> late = executor.lane("bulk").runAsync(note("late"));
        executor.lane("gold").execute(note("gold"));
        assertThatThrownBy(late::get).hasCauseInstanceOf(RejectedExecutionException.class);
        finish();
        assertThat(order).containsExactly("early", "gold");
    }

    @Test
    void everyKindOfTaskTimesOutWhileTheWorkerIsBusy() throws Exception {
        start(builder -> builder.timeout("default", Duration.ofMillis(5)).timeout("bulk", Duration.ofDays(1)));
        block("gold");
        executor.lane("bulk").execute(note("patient"));
        Lane lane = executor.lane("default");
        Runnable plain = note("plain");
        lane.execute(plain);
        for (Future<?> future : List.of(
                lane.submit(note("future")),
                lane.runAsync(note("async")),
                lane.submitSteps(() -> false),
                executor.lane("bulk").withTimeout(Duration.ofMillis(1)).submit(note("hurried")))) {
            assertThatThrownBy(future::get).hasCauseInstanceOf(TimeoutException.class);
        }
        assertThatThrownBy(() -> executor.invokeAny(List.<Callable<Integer>>of(() -> 1)))
                .hasCauseInstanceOf(TimeoutException.class);
        assertThat(dropped.take().getKey()).isSameAs(plain);
        assertThat(executor.stats("default").timedOut()).isEqualTo(5);
        finish();
        assertThat(order).containsExactly("patient");
    }

    @Test
    void othersPassAClassAtItsCapWhoseOwnTasksKeepThePolicysOrder() throws Exception {
        start(builder -> builder.workers(3).maxRunning("bulk", 1).policy(PolicySpec.of("sjf")));
        block("bulk");
        List.of(3, 1, 2)
                .forEach(size -> executor.lane("bulk")
                        .estimating(Duration.ofSeconds(size))
                        .execute(note("bulk " + size)));
        executor.submit("gold", note("gold")).get();
        finish();
        assertThat(order).containsExactly("gold", "bulk 1", "bulk 2", "bulk 3");
    }

    @Test
    void theCallerRunsWhatFindsNoPlace() throws Exception {
        start(builder -> builder.capacity(1).whenFull(WhenFull.callerRuns()));
        block("bulk");
        assertThat(executor.lane("gold").supplyAsync(Thread::currentThread).get())
                .isSameAs(Thread.currentThread());
        executor.shutdown();
        assertThatThrownBy(() -> executor.execute(note("late"))).isInstanceOf(RejectedExecutionException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void blockedSubmittersAllGetIn(boolean byClass) throws Exception {
        start(builder -> (byClass ? builder.limit("bulk", 2) : builder.capacity(2))
                .whenFull(WhenFull.block(Duration.ofDays(1))));
        List<Thread> submitters = Stream.generate(() -> new Thread(() -> IntStream.range(0, 500)
                        .forEach(i -> executor.lane("bulk").execute(() -> {}))))
                .limit(6)
                .toList();
        submitters.forEach(Thread::start);
        for (Thread submitter : submitters) {
            submitter.join();
        }
        finish();
        assertThat(executor.stats("bulk").completed()).isEqualTo(3000);
    }

    @Test
    void blockingEndsInARejection() throws Exception {
        start(builder -> builder.capacity(1).whenFull(WhenFull.block(Duration.ofMillis(2))));
        block("bulk");
        assertThatThrownBy(() -> executor.execute(note("late"))).isInstanceOf(RejectedExecutionException.class);
        assertThat(executor.stats("default").rejected()).isOne();
    }

    @Test
    void waitingTasksFollowANewPolicyAndABadOneChangesNothing() throws Exception {
        start(builder -> builder);
        block("bulk");
        List.of("bulk 1", "gold 1", "bulk 2", "gold 2")
                .forEach(name -> executor.lane(name.substring(0, 4)).execute(note(name)));
        executor.setPolicy(PolicySpec.from(Map.of("type", "priority", "level.gold", "1")));
        assertThatThrownBy(() -> executor.setPolicy(PolicySpec.from(Map.of("type", "priority", "level.glod", "1"))))
                .isInstanceOf(PolicyException.class);
        finish();
        assertThat(order).containsExactly("gold 1", "gold 2", "bulk 1", "bulk 2");
    }

    @Test
    void aNewPolicyCanPreemptWhatTheOldOneStarted() throws Exception {
        start(builder -> builder);
        CountDownLatch started = new CountDownLatch(1);
        Future<?> endless = executor.lane("bulk").submitSteps(() -> {
            started.countDown();
            return true;
        });
        started.await();
        Future<?> gold = executor.submit("gold", note("gold"));
        executor.setPolicy(PolicySpec.of("cfs"));
        gold.get();
        assertThat(endless.cancel(false)).isTrue();
    }

    @Test
    void aCompletableFutureFreesItsPlaceAndHearsOfShutdown() throws Exception {
        start(builder -> builder.capacity(2));
        block("bulk");
        executor.lane("gold").runAsync(note("cancelled")).cancel(false);
        executor.lane("gold").supplyAsync(() -> 1).complete(2);
        CompletableFuture<?> last = executor.lane("gold").runAsync(note("last"));
        executor.shutdownNow();
        assertThat(last).isCancelled();
        assertThat(executor.stats("gold").cancelled()).isEqualTo(3);
    }

    @Test
    void aTaskHasLeftOnceItsResultIsOut() throws Exception {
        start(builder -> builder.limit("gold", 1));
        TaskStats before = executor.stats("gold");
        for (int i = 1; i <= 300; i++) {
            executor.lane("gold").supplyAsync(() -> 1).get();
            before = i == 200 ? executor.stats("gold") : before;
        }
        assertThat(executor.stats("gold").completed()).isEqualTo(300);
        assertThat(executor.stats("gold").waitsSince(before).getTotalCount()).isEqualTo(100);
    }

    @Test
    void theHookCarriesContextAndItsFailureReachesTheFuture() throws Exception {
        ThreadLocal<String> context = new ThreadLocal<>();
        start(builder -> builder.taskDecorator(task -> {
            String captured = context.get();
            return () -> {
                context.set(Objects.requireNonNull(captured));
                task.run();
            };
        }));
        assertThatThrownBy(executor.submit(() -> 1)::get).hasCauseInstanceOf(NullPointerException.class);
        context.set("request 7");
        executor.lane("bulk")
                .submitSteps(() -> order.add(context.get()) && order.size() < 2)
                .get();
        assertThat(order).containsExactly("request 7", "request 7");
    }

    @Test
    void theTraceMarksWhatWasTurnedAway() throws Exception {
        Path file = folder.resolve("trace.csv");
        start(builder -> builder.capacity(2).recordTo(file));
        block("bulk");
        assertThatThrownBy(
                        executor.lane("gold").withTimeout(Duration.ofMillis(1)).submit(note("late"))::get)
                .isInstanceOf(ExecutionException.class);
        executor.lane("gold").ownedBy("=a,\"b\"").execute(note("kept"));
        assertThatThrownBy(() -> executor.execute(note("extra"))).isInstanceOf(RejectedExecutionException.class);
        finish();
        assertThat(Files.readString(file).replaceAll("\\d+\\.\\d{9}", "T").lines())
                .containsExactly(
                        "arrival,service,class,owner,recorded_wait,outcome",
                        "T,,gold,,,timed-out",
                        "T,,default,,,rejected",
                        "T,T,bulk,,T,completed",
                        "T,T,gold,\"'=a,\"\"b\"\"\",T,completed");
    }

    @Test
    void aFullTraceCountsWhatItLeavesOut() throws Exception {
        Path file = folder.resolve("trace.csv");
        start(builder -> builder.recordTo(file, 1000));
        IntStream.range(0, 500).forEach(i -> executor.execute(() -> {}));
        finish();
        assertThat(Files.size(file)).isBetween(900L, 1000L);
        assertThat(Files.readAllLines(file).size() - 1 + executor.unrecorded()).isEqualTo(500);
    }

    @Test
    void micrometerSeesEachClass() throws Exception {
        start(builder -> builder.capacity(2));
        io.micrometer.core.instrument.MeterRegistry registry =
                new io.micrometer.core.instrument.simple.SimpleMeterRegistry();
        new PolicyExecutorMetrics(executor, "web").bindTo(registry);
        block("bulk");
        executor.lane("gold").execute(note("waits"));
        catchThrowable(() -> executor.lane("gold").execute(note("rejected")));
        assertThat(registry.get("executor.active")
                        .tags("name", "web", "class", "bulk")
                        .gauge()
                        .value())
                .isOne();
        assertThat(registry.get("executor.queued").tag("class", "gold").gauge().value())
                .isOne();
        assertThat(registry.get("executor.rejected")
                        .tag("class", "gold")
                        .functionCounter()
                        .count())
                .isOne();
        assertThat(registry.get("executor.idle")
                        .tag("class", "bulk")
                        .functionTimer()
                        .count())
                .isOne();
    }
}
