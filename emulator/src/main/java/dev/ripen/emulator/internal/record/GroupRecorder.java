package dev.ripen.emulator.internal.record;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Records some groups of jobs. It is a listener to one run's departures, and the run's {@link Recorder} cuts its figures into
 * the same segments as those of the classes. One thread calls at a time.
 */
public final class GroupRecorder implements Consumer<JobRecord> {
    /** In a bounded slowdown, a shorter service counts as this many seconds. */
    private static final double BOUND = 10;

    private record Entry(JobGroup group, ClassRecorder recorder) {}

    private final List<Entry> entries;
    private final List<List<Entry>> byClass;

    /** {@code resolution} is the shortest time that histograms need to tell from zero. */
    public GroupRecorder(List<JobGroup> groups, int classes, double resolution) {
        double timeUnit = Math.scalb(1.0, Math.getExponent(resolution));
        entries = groups.stream()
                .map(group ->
                        new Entry(group, new ClassRecorder(group.bounded() ? 1 : timeUnit, Set.copyOf(Quantity.USUAL))))
                .toList();
        byClass = IntStream.range(0, classes)
                .mapToObj(index -> entries.stream()
                        .filter(entry -> entry.group.classIndex() < 0 || entry.group.classIndex() == index)
                        .toList())
                .toList();
    }

    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.DROPPED) {
            return;
        }
        for (Entry entry : byClass.get(job.classIndex)) {
            if (entry.group.holds().test(job)) {
                // max(1, response / max(service, bound)) is the plain slowdown of a job whose service is padded to the
                // bound.
                double padding = entry.group.bounded() ? Math.max(0, BOUND - job.service) : 0;
                entry.recorder.completed(job.service + padding, Math.max(0, job.waited - padding));
            }
        }
    }

    /** Returns what was recorded, by the groups' names, and starts afresh. */
    Map<String, ClassStats> take() {
        return entries.stream().collect(Collectors.toMap(entry -> entry.group.name(), entry -> entry.recorder.take()));
    }
}
