package dev.ripen.emulator.internal.cluster;

import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * How many servers will be free from now on, as a step function: {@code free[k]} holds from {@code times[k]} to the next
 * time, and the last step has enough for any job that is asked about. Times that differ only by rounding count as one.
 */
final class AvailabilityProfile {
    private record Search(double estimate, double start) {}

    private double[] times = new double[64];
    private int[] free = new int[64];
    private int steps;

    /** By width, the last search for a start. Servers are only ever taken, so a job that is no shorter starts no sooner. */
    private final Map<Integer, Search> searches = new HashMap<>();

    /** Starts afresh from the running jobs alone, and looks ahead only until so many servers are free. */
    void reset(ServerPool servers, int enough, double now) {
        times[0] = now;
        free[0] = servers.free();
        steps = 1;
        searches.clear();
        for (ClusterJob job : servers.running()) {
            double end = ServerPool.expectedEnd(job, now);
            int before = steps - 1;
            if (free[before] >= enough && job.due > times[before] + FloatTolerance.slack(end)) {
                return;
            }
            while (before > 0 && times[before] > end + FloatTolerance.slack(end)) {
                before--;
            }
            for (int k = split(before, end); k < steps; k++) {
                free[k] += job.width;
            }
        }
    }

    double time(int step) {
        return times[step];
    }

    int free(int step) {
        return free[step];
    }

    /** Whether a job that starts now has its servers for all of its estimate. */
    boolean fitsNow(ClusterJob job) {
        return obstacle(job, 0) < 0;
    }

    /** The first step from which a job has its servers for all of its estimate. */
    int earliest(ClusterJob job) {
        Search last = searches.get(job.width);
        int step = last == null || last.estimate > job.estimate()
                ? 0
                : Math.max(0, Arrays.binarySearch(times, 0, steps, last.start));
        while (true) {
            while (free[step] < job.width) {
                step++;
            }
            int obstacle = obstacle(job, step);
            if (obstacle < 0) {
                searches.put(job.width, new Search(job.estimate(), times[step]));
                return step;
            }
            step = obstacle + 1;
        }
    }

    /** Takes a job's servers from a step on, for its estimate. */
    void reserve(ClusterJob job, int step) {
        double end = times[step] + job.estimate();
        int last = step;
        while (last + 1 < steps && times[last + 1] <= end + FloatTolerance.slack(end)) {
            last++;
        }
        int until = last == step ? insert(step + 1, end) : split(last, end);
        for (int k = step; k < until; k++) {
            free[k] -= job.width;
        }
    }

    /** The first step at which a job that starts at this one lacks servers; -1 if there is none. */
    private int obstacle(ClusterJob job, int step) {
        double end = times[step] + job.estimate();
        double latest = end - FloatTolerance.slack(end);
        int k = step;
        do {
            if (free[k] < job.width) {
                return k;
            }
        } while (++k < steps && times[k] < latest);
        return -1;
    }

    /** The step that begins at a time within another step. The first step is kept for what is free now. */
    private int split(int step, double time) {
        return step > 0 && times[step] >= time - FloatTolerance.slack(time) ? step : insert(step + 1, time);
    }

    private int insert(int step, double time) {
        if (steps == times.length) {
            times = Arrays.copyOf(times, 2 * steps);
            free = Arrays.copyOf(free, 2 * steps);
        }
        System.arraycopy(times, step, times, step + 1, steps - step);
        System.arraycopy(free, step - 1, free, step, steps - step + 1);
        times[step] = time;
        steps++;
        return step;
    }
}
