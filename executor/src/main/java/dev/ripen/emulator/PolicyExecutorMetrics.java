package dev.ripen.emulator;

import dev.ripen.executor.internal.ClassCounts;
import dev.ripen.executor.internal.RecentWaits;
import dev.ripen.policies.internal.dispatch.Outcome;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Shows a {@link PolicyExecutor} to Micrometer, under the names of its {@code ExecutorServiceMetrics} where it has one.
 * Meters have the tags {@code name} and {@code class}. Only this class needs {@code micrometer-core}.
 *
 * <p>Prometheus allows one set of tags to a name. There, the four names that the JDK's pools have too hold the totals of
 * all classes, and each class's figures are under {@code executor.class.queued} and so on.
 *
 * <pre>{@code
 * new PolicyExecutorMetrics(executor, "requests").bindTo(registry);
 * }</pre>
 */
@SuppressWarnings("exports") // Micrometer is optional, so whoever uses this class requires it
public final class PolicyExecutorMetrics implements MeterBinder {
    private final PolicyExecutor executor;
    private final Tags tags;

    /** Meters whose tag {@code name} is the given one. */
    public PolicyExecutorMetrics(PolicyExecutor executor, String name) {
        this(executor, name, Tags.empty());
    }

    /** Meters with further tags. */
    public PolicyExecutorMetrics(PolicyExecutor executor, String name, Iterable<Tag> tags) {
        this.executor = Objects.requireNonNull(executor, "executor");
        this.tags = Tags.concat(tags, "name", name);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("executor.pool.size", executor, PolicyExecutor::workers)
                .tags(tags)
                .baseUnit(BaseUnits.THREADS)
                .description("The number of workers")
                .register(registry);
        FunctionCounter.builder("executor.trace.omitted", executor, pool -> (double) pool.unrecorded())
                .tags(tags)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks that the recorded trace leaves out")
                .register(registry);
        boolean totals = needsEqualTags(registry);
        if (totals) {
            bindShared(registry, "executor", tags, executor.classes());
        }
        for (String name : executor.classes()) {
            Tags mine = tags.and("class", name);
            bindShared(registry, totals ? "executor.class" : "executor", mine, List.of(name));
            for (Outcome outcome : EnumSet.complementOf(EnumSet.of(Outcome.COMPLETED))) {
                bindOutcome(registry, "executor", mine, List.of(name), outcome);
            }
            RecentWaits recent = new RecentWaits(executor.waits(name), System.nanoTime());
            for (double quantile : new double[] {0.5, 0.95, 0.99}) {
                TimeGauge.builder(
                                "executor.wait.percentile",
                                executor,
                                TimeUnit.NANOSECONDS,
                                pool -> (double) recent.since(pool.waits(name), System.nanoTime())
                                        .getValueAtPercentile(100 * quantile))
                        .tags(mine.and("phi", Double.toString(quantile)))
                        .description("A percentile of the recent waits")
                        .register(registry);
            }
        }
    }

    private static boolean needsEqualTags(MeterRegistry registry) {
        return registry instanceof CompositeMeterRegistry all
                ? all.getRegistries().stream().anyMatch(PolicyExecutorMetrics::needsEqualTags)
                : Stream.<Class<?>>iterate(registry.getClass(), Objects::nonNull, Class::getSuperclass)
                        .anyMatch(type -> type.getSimpleName().startsWith("Prometheus"));
    }

    /** The meters that the JDK's pools have too, for some classes together. */
    private void bindShared(MeterRegistry registry, String prefix, Tags mine, List<String> classes) {
        Gauge.builder(prefix + ".queued", executor, sum(classes, counts -> (double) counts.waiting()))
                .tags(mine)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks that wait")
                .register(registry);
        Gauge.builder(prefix + ".active", executor, sum(classes, counts -> (double) counts.running()))
                .tags(mine)
                .baseUnit(BaseUnits.THREADS)
                .description("The workers that run a task")
                .register(registry);
        bindOutcome(registry, prefix, mine, classes, Outcome.COMPLETED);
        ToDoubleFunction<PolicyExecutor> waits = sum(classes, counts -> (double) counts.waitCount());

        FunctionTimer.builder(
                        prefix + ".idle",
                        executor,
                        pool -> (long) waits.applyAsDouble(pool),
                        sum(classes, ClassCounts::waitSeconds),
                        TimeUnit.SECONDS)
                .tags(mine)
                .description("The time that tasks waited")
                .register(registry);
    }

    private void bindOutcome(MeterRegistry registry, String prefix, Tags mine, List<String> classes, Outcome outcome) {
        FunctionCounter.builder(prefix + "." + outcome.key().replace('-', '.'), executor, sum(classes, counts ->
                        (double) counts.ended(outcome)))
                .tags(mine)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks whose outcome was " + outcome.key())
                .register(registry);
    }

    private static ToDoubleFunction<PolicyExecutor> sum(List<String> classes, ToDoubleFunction<ClassCounts> figure) {
        return pool -> classes.stream().map(pool::counts).mapToDouble(figure).sum();
    }
}
