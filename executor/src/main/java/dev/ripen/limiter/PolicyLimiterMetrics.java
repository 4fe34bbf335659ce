package dev.ripen.limiter;

import dev.ripen.executor.internal.QueueMeters;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Objects;

/**
 * Shows a {@link PolicyLimiter} to Micrometer: {@code limiter.permits}, and an executor's meters with names that begin
 * with {@code limiter}. Only this class needs {@code micrometer-core}.
 */
@SuppressWarnings("exports") // Micrometer is optional, so whoever uses this class requires it
public final class PolicyLimiterMetrics implements MeterBinder {
    private final PolicyLimiter limiter;
    private final Tags tags;
    /** Meters whose tag {@code name} is the given one. */
    public PolicyLimiterMetrics(PolicyLimiter limiter, String name) {
        this(limiter, name, Tags.empty());
    }
    /** Meters with further tags. */
    public PolicyLimiterMetrics(PolicyLimiter limiter, String name, Iterable<Tag> tags) {
        this.limiter = Objects.requireNonNull(limiter, "limiter");
        this.tags = Tags.concat(tags, "name", name);
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        Gauge.builder("limiter.permits", limiter, PolicyLimiter::permits)
                .tags(tags)
                .description("The number of permits")
                .register(registry);
        new QueueMeters("limiter", limiter.core(), limiter.classes(), tags).bindTo(registry);
    }
}
