package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.Outcome;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.TimeGauge;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The meters of a queue, for Micrometer. Any thread may read them. */
public final class QueueMeters {
    private final String kind;
    private final QueueGuard core;
    private final List<String> names;
    private final Tags tags;
    /** {@code kind} begins each meter's name, and {@code names} are those of the classes. */
    public QueueMeters(String kind, QueueGuard core, List<String> names, Tags tags) {
        this.kind = kind;
        this.core = core;
        this.names = names;
        this.tags = tags;
    }

    public void bindTo(MeterRegistry registry) {
        FunctionCounter.builder(kind + ".trace.omitted", core, pool -> (double) pool.unrecorded())
                .tags(tags)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks that the recorded trace leaves out")
                .register(registry);
        boolean totals = needsEqualTags(registry);
        if (totals) {
            bindShared(registry, kind, tags, names);
        }
        for (String name : names) {
            Tags mine = tags.and("class", name);
            bindShared(registry, totals ? kind + ".class" : kind, mine, List.of(name));
            for (Outcome outcome : EnumSet.complementOf(EnumSet.of(Outcome.COMPLETED))) {
                bindOutcome(registry, kind, mine, List.of(name), outcome);
            }
            RecentWaits recent =
                    new RecentWaits(core.counts(names.indexOf(name), true).waits(), System.nanoTime());
            for (double quantile : new double[] {0.5, 0.95, 0.99}) {
                TimeGauge.builder(kind + ".wait.percentile", core, TimeUnit.NANOSECONDS, pool -> (double) recent.since(
                                        pool.counts(names.indexOf(name), true).waits(), System.nanoTime())
                                .getValueAtPercentile(100 * quantile))
                        .tags(mine.and("phi", Double.toString(quantile)))
                        .description("A percentile of the recent waits")
                        .register(registry);
            }
        }
    }

    private static boolean needsEqualTags(MeterRegistry registry) {
        return registry instanceof CompositeMeterRegistry all
                ? all.getRegistries().stream().anyMatch(QueueMeters::needsEqualTags)
                : Stream.<Class<?>>iterate(registry.getClass(), Objects::nonNull, Class::getSuperclass)
                        .anyMatch(type -> type.getSimpleName().startsWith("Prometheus"));
    }

    /** The meters that the JDK's pools have too, for some classes together. */
    private void bindShared(MeterRegistry registry, String prefix, Tags mine, List<String> classes) {
        Gauge.builder(prefix + ".queued", core, sum(classes, counts -> (double) counts.waiting()))
                .tags(mine)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks that wait")
                .register(registry);
        Gauge.builder(prefix + ".active", core, sum(classes, counts -> (double) counts.running()))
                .tags(mine)
                .baseUnit(core instanceof ExecutorCore ? BaseUnits.THREADS : BaseUnits.TASKS)
                .description("The tasks that run")
                .register(registry);
        bindOutcome(registry, prefix, mine, classes, Outcome.COMPLETED);
        ToDoubleFunction<QueueGuard> waits = sum(classes, counts -> (double) counts.waitCount());

        FunctionTimer.builder(
                        prefix + ".idle",
                        core,
                        pool -> (long) waits.applyAsDouble(pool),
                        sum(classes, ClassCounts::waitSeconds),
                        TimeUnit.SECONDS)
                .tags(mine)
                .description("The time that tasks waited")
                .register(registry);
    }

    private void bindOutcome(MeterRegistry registry, String prefix, Tags mine, List<String> classes, Outcome outcome) {
        FunctionCounter.builder(prefix + "." + outcome.key().replace('-', '.'), core, sum(classes, counts ->
                        (double) counts.ended(outcome)))
                .tags(mine)
                .baseUnit(BaseUnits.TASKS)
                .description("The tasks whose outcome was " + outcome.key())
                .register(registry);
    }

    private ToDoubleFunction<QueueGuard> sum(List<String> classes, ToDoubleFunction<ClassCounts> figure) {
        return pool -> classes.stream()
                .map(name -> pool.counts(names.indexOf(name), false))
                .mapToDouble(figure)
                .sum();
    }
}
