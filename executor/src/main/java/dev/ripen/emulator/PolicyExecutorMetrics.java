package dev.ripen.emulator;

import dev.ripen.executor.internal.QueueMeters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Objects;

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
 *
 * <p>The gauges are {@code executor.queued}, {@code executor.active} and {@code executor.pool.size}, which has no
 * class. The counters are {@code executor.completed}, {@code executor.rejected}, {@code executor.timed.out}, {@code
 * executor.displaced}, {@code executor.cancelled} and {@code executor.trace.omitted}, which has no class. The timer
 * {@code executor.idle} has the count and total of the waits. The gauge {@code executor.wait.percentile} covers the
 * last one or two minutes, with the tag {@code phi} at 0.5, 0.95 and 0.99.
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
        new QueueMeters("executor", executor.core(), executor.classes(), tags).bindTo(registry);
    }
}
