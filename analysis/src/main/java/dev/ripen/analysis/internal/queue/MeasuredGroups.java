package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.emulator.internal.record.GroupRecorder;
import dev.ripen.emulator.internal.record.JobGroup;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.dispatch.JobSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The groups of jobs that some metrics need, and that a run records only on request. */
final class MeasuredGroups {
    private MeasuredGroups() {}

    /** Those of the metrics, and of the expectations, that need a group. */
    static Stream<Metric.Basic> of(List<Target> expectations, List<Metric> asked) {
        return Stream.concat(expectations.stream().map(Target::metric), asked.stream())
                .flatMap(Metric::grouped);
    }

    /** The listeners with the queue's stopping rule, and with a recorder of the groups if there are any. */
    static RunListeners joining(RunListeners given, QueueExperiment queue, List<Metric> asked) {
        List<String> classes = queue.classes();
        Map<String, JobGroup> groups = new LinkedHashMap<>();
        of(queue.expectations(), asked)
                .forEach(of -> groups.put(
                        of.group(),
                        new JobGroup(
                                of.group(),
                                classes.indexOf(of.className()),
                                job -> of.among().holds(job, classes.get(job.classIndex)),
                                of.quantity() == Quantity.BOUNDED_SLOWDOWN)));
        Stream.concat(queue.expectations().stream().map(Target::metric), asked.stream())
                .flatMap(Metric::terms)
                .forEach(term -> {
                    if (term instanceof Metric.OfTasks of && of.missed()) {
                        int index = classes.indexOf(of.className());
                        groups.put(
                                of.group(false),
                                new JobGroup(of.group(false), index, job -> job.ending.timer(), false));
                        groups.put(
                                of.group(true),
                                new JobGroup(
                                        of.group(true),
                                        index,
                                        job -> job.ending == JobSpec.Ending.TIMER_MISSED,
                                        false));
                    }
                });
        RunListeners listeners = queue.finite() ? given : given.until(queue.stoppingRule());
        return groups.isEmpty()
                ? listeners
                : listeners.onDeparture(new GroupRecorder(
                        List.copyOf(groups.values()),
                        classes.size(),
                        queue.config().scale().resolution()));
    }
}
