package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** How many jobs each departure left behind, averaged over at most 256 stretches of a run, which double in length. */
public final class QueueProfile implements Consumer<JobRecord> {
    /** The mean number of jobs present, in the stretch that ends at this time. */
    public record Point(double time, double jobs) {}

    private static final int MAX_POINTS = 256;

    private final List<Point> points = new ArrayList<>();
    private long stretch = 1;
    private long seen;
    private long sum;

    @Override
    public void accept(JobRecord task) {
        if (task.status == JobRecord.Status.COMPLETED) {
            sum += task.leftBehind;
            if (++seen == stretch) {
                endStretch(task.origin + task.finish);
            }
        }
    }

    public List<Point> points() {
        return List.copyOf(points);
    }

    private void endStretch(double time) {
        points.add(new Point(time, (double) sum / (double) seen));
        seen = 0;
        sum = 0;
        if (points.size() == MAX_POINTS) {
            for (int i = 0; i < MAX_POINTS / 2; i++) {
                Point second = points.get(2 * i + 1);
                points.set(i, new Point(second.time(), (points.get(2 * i).jobs() + second.jobs()) / 2));
            }
            points.subList(MAX_POINTS / 2, MAX_POINTS).clear();
            stretch *= 2;
        }
    }
}
