package dev.ripen.emulator.internal.run;

import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Who ran on which server, for a bounded window of a run. On threads the times are those at which the core decided. */
public final class Timeline implements DispatchListener {
    /** One unbroken stretch of service, in seconds from the start of the run. {@code from} is the CPU that its task has just left, or negative. */
    public record Slice(int server, long job, int classIndex, double start, double end, int from) {}

    private final boolean repeating;
    private double from;
    private final int limit;
    private List<Slice> slices = new ArrayList<>();
    private final List<List<Slice>> earlier = new ArrayList<>();
    private final Map<Integer, Integer> latestOnServer = new HashMap<>();

    /**
     * Keeps the first {@code limit} slices that end after {@code from}. If that is NaN, a window opens each time that
     * the clock has doubled, and {@link #keepFirstAfter} chooses among them.
     */
    public Timeline(double from, int limit) {
        repeating = Double.isNaN(from);
        this.from = repeating ? 0 : from;
        this.limit = limit;
    }

    @Override
    public void record(Event event, JobRecord task, int server, double now) {
        if ((event != Event.FINISHED && event != Event.PREEMPTED && event != Event.THROTTLED)
                || task.origin + now < from
                || satisfied()) {
            return;
        }
        double start = task.origin + task.runningSince();
        Integer latest = latestOnServer.get(server);
        if (latest != null
                && slices.get(latest).job() == task.id
                && slices.get(latest).end() == start) {
            slices.set(
                    latest,
                    new Slice(
                            server,
                            task.id,
                            task.classIndex,
                            slices.get(latest).start(),
                            task.origin + now,
                            slices.get(latest).from()));
        } else {
            latestOnServer.put(server, slices.size());
            add(new Slice(server, task.id, task.classIndex, start, task.origin + now, task.migratedFrom));
        }
    }

    /** Takes jobs that ran without a break, in order of finish. */
    public void completed(JobTable jobs, int rows) {
        for (int row = 0; row < rows && !satisfied(); row++) {
            double end = jobs.origin[row] + jobs.finish[row];
            if (end >= from) {
                add(new Slice(
                        jobs.server[row],
                        jobs.id[row],
                        jobs.classIndex[row],
                        jobs.origin[row] + jobs.start[row],
                        end,
                        JobRecord.NO_SERVER));
            }
        }
    }

    @Override
    public boolean satisfied() {
        return !repeating && slices.size() >= limit;
    }

    /** Keeps the first window that starts at this time or later, or else the last. Call it when the run is over. */
    public void keepFirstAfter(double time) {
        for (List<Slice> window : earlier) {
            boolean last = slices.isEmpty() && window.equals(earlier.get(earlier.size() - 1));
            if (window.get(0).end() >= time || last) {
                slices = window;
                break;
            }
        }
        earlier.clear();
    }

    private void add(Slice slice) {
        slices.add(slice);
        if (repeating && slices.size() >= limit) {
            earlier.add(slices);
            slices = new ArrayList<>();
            latestOnServer.clear();
            from = 2 * slice.end();
        }
    }

    public List<Slice> slices() {
        return Collections.unmodifiableList(slices);
    }
}
