package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.record.DoublingSeries;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;

/** How many jobs each departure left behind, averaged over at most 256 stretches of a run, which double in length. */
public final class QueueProfile implements BlockListener {
    /** The mean number of jobs present, in the stretch that ends at this time. */
    public record Point(double time, double jobs) {}

    private static final int MAX_POINTS = 256;

    private final DoublingSeries<Point> points = new DoublingSeries<>(
            MAX_POINTS, (first, second) -> new Point(second.time(), (first.jobs() + second.jobs()) / 2));
    private long seen;
    private long sum;

    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.COMPLETED) {
            sum += job.leftBehind;
            if (++seen == points.span()) {
                endStretch(job.origin + job.finish);
            }
        }
    }

    @Override
    public void completed(JobTable jobs, int rows) {
        for (int row = 0; row < rows; ) {
            int end = (int) Math.min(rows, row + points.span() - seen);
            seen += end - row;
            long part = 0;
            for (; row < end; row++) {
                part += jobs.leftBehind[row];
            }
            sum += part;
            if (seen == points.span()) {
                endStretch(jobs.origin[end - 1] + jobs.finish[end - 1]);
            }
        }
    }

    public List<Point> points() {
        return points.items();
    }

    private void endStretch(double time) {
        points.add(new Point(time, (double) sum / (double) seen));
        seen = 0;
        sum = 0;
    }
}
