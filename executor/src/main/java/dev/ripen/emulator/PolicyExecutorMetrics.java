package dev.ripen.emulator;

import dev.ripen.executor.internal.Outcome;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Shows a {@link PolicyExecutor} to Micrometer, under the names of its {@code ExecutorServiceMetrics} where it has one.
 * Meters have the tags {@code name} and {@code class}. Only this class needs {@code micrometer-core}.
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
        executor.classes().forEach(name -> bindClass(registry, name));
    }

    private void bindClass(MeterRegistry registry, String name) {
        Tags mine = tags.and("class", name);
        Gauge.builder("executor.queued", executor, pool ->
                        (double) pool.counts(name).waiting())
                .tags(mine)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks that wait")
                .register(registry);
        Gauge.builder("executor.active", executor, pool ->
                        (double) pool.counts(name).running())
                .tags(mine)
                .baseUnit(BaseUnits.THREADS)
                .description("The workers that run a task")
                .register(registry);
        for (Outcome outcome : Outcome.values()) {
            FunctionCounter.builder("executor." + outcome.key().replace('-', '.'), executor, pool ->
                            (double) pool.counts(name).ended(outcome))
                    .tags(mine)
                    .baseUnit(BaseUnits.TASKS)
                    .description("The tasks whose outcome was " + outcome.key())
                    .register(registry);
        }
        FunctionTimer.builder(
                        "executor.idle",
                        executor,
                        pool -> pool.counts(name).waitCount(),
                        pool -> pool.counts(name).waitSeconds(),
                        TimeUnit.SECONDS)
                .tags(mine)
                .description("The time that tasks waited")
                .register(registry);
    }
}
