package dev.ripen.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.policies.PolicySpec;
import io.micrometer.core.instrument.binder.jvm.ExecutorServiceMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** What becomes of futures and of the executor when a task is not run. */
class DismissalTest {
    private final CountDownLatch gate = new CountDownLatch(1);

    private void occupy(PolicyExecutor executor, String className) throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        executor.submit(className, () -> {
            started.countDown();
            gate.await();
            return 0;
        });
        started.await();
    }

    @Test
    void aCompletionServiceOnALaneHandsOutAFailedFuture() throws Exception {
        try (PolicyExecutor executor = PolicyExecutor.builder()
                .workers(1)
                .timeout("gold", Duration.ofMillis(1))
                .build()) {
            occupy(executor, "default");
            CompletionService<Integer> service = new ExecutorCompletionService<>(executor.lane("gold"));
            service.submit(() -> 1);
            assertThatThrownBy(service.take()::get).hasCauseInstanceOf(TimeoutException.class);
            gate.countDown();
        }
    }

    @Test
    void theExecutorsOwnThreadsMayCloseIt() throws Exception {
        PolicyExecutor executor = PolicyExecutor.builder()
                .workers(1)
                .timeout("gold", Duration.ofMillis(1))
                .build();
        CompletableFuture<Object> closed = new CompletableFuture<>();
        PolicyExecutor[] self = new PolicyExecutor[1];
        self[0] = PolicyExecutor.builder()
                .workers(1)
                .timeout("gold", Duration.ofMillis(1))
                .onDropped((task, cause) -> {
                    self[0].close();
                    closed.complete(cause);
                })
                .build();
        occupy(self[0], "default");
        self[0].lane("gold").execute(() -> {});
        assertThat(closed.get()).isInstanceOf(TimeoutException.class);
        gate.countDown();
        executor.submit(executor::close).get();
        assertThat(List.of(
                        self[0].awaitTermination(1, TimeUnit.MINUTES), executor.awaitTermination(1, TimeUnit.MINUTES)))
                .containsOnly(true);
    }

    @Test
    void aTaskThatHasBegunIsNeverDisplaced() throws Exception {
        PolicySpec policy = PolicySpec.of("priority")
                .with("level", Map.of("bulk", 0, "gold", 1))
                .with("preemptive", true);
        try (PolicyExecutor executor = PolicyExecutor.builder()
                .policy(policy)
                .workers(1)
                .capacity(2)
                .pushout("gold")
                .build()) {
            CountDownLatch begun = new CountDownLatch(1);
            Future<?> export = executor.lane("bulk").submitSteps(() -> {
                begun.countDown();
                return gate.getCount() > 0;
            });
            begun.await();
            occupy(executor, "gold");
            assertThatThrownBy(() -> executor.submit("gold", () -> 0)).isInstanceOf(RejectedExecutionException.class);
            gate.countDown();
            assertThat(export.get()).isNull();
        }
    }

    @Test
    void prometheusKeepsTheMetersOfThisPoolAndOfAPlainOne() throws Exception {
        for (boolean oursFirst : List.of(true, false)) {
            PrometheusMeterRegistry registry =
                    new PrometheusMeterRegistry(PrometheusConfig.DEFAULT).throwExceptionOnRegistrationFailure();
            ExecutorService plain = Executors.newFixedThreadPool(1);
            try (PolicyExecutor executor =
                    PolicyExecutor.builder().classes("gold").workers(1).build()) {
                List<Runnable> binders = List.of(
                        () -> new PolicyExecutorMetrics(executor, "ours").bindTo(registry),
                        () -> ExecutorServiceMetrics.monitor(registry, plain, "plain"));
                binders.get(oursFirst ? 0 : 1).run();
                binders.get(oursFirst ? 1 : 0).run();
                executor.submit("gold", () -> 0).get();
                assertThat(registry.scrape())
                        .contains(
                                "executor_completed_tasks_total{name=\"ours\"} 1",
                                "executor_completed_tasks_total{name=\"plain\"} 0",
                                "executor_idle_seconds_count{name=\"ours\"} 1",
                                "executor_idle_seconds_count{name=\"plain\"} 0",
                                "executor_class_completed_tasks_total{class=\"gold\",name=\"ours\"} 1",
                                "executor_wait_percentile_seconds{class=\"gold\",name=\"ours\",phi=\"0.99\"}");
            } finally {
                plain.shutdown();
            }
        }
    }
}
