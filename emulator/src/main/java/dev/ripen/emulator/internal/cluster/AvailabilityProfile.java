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

    /** A search for a start passes so many full steps one by one, before it tries a jump. */
    private static final int WALK = 16;

    private double[] times = new double[64];
    private int[] free = new int[64];
    private int steps;

    /** By width, the last search for a start. Servers are only ever taken, so a job that is no shorter starts no sooner. */
    private final Map<Integer, Search> searches = new HashMap<>();

    /** The last obstacle to starting now: from this time on, so many servers are not free without a break. */
    private double blockedAt;

    private int blockedWidth;

    /** Starts afresh from the running jobs alone, and looks ahead only until so many servers are free. */
    void reset(ServerPool servers, int enough, double now) {
        times[0] = now;
        free[0] = servers.free();
        steps = 1;
        searches.clear();
        blockedAt = Double.POSITIVE_INFINITY;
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
        double latest = latest(job, 0);
        if (free[0] < job.width || (job.width >= blockedWidth && blockedAt < latest)) {
            return false;
        }
        for (int k = 1; k < steps && times[k] < latest; k++) {
            if (free[k] < job.width) {
                blockedAt = times[k];
                blockedWidth = job.width;
                return false;
            }
        }
        return true;
    }

    /** The first step from which a job has its servers for all of its estimate. */
    int earliest(ClusterJob job) {
        Search last = searches.get(job.width);
        int step = last == null || last.estimate > job.estimate()
                ? 0
                : Math.max(0, Arrays.binarySearch(times, 0, steps, last.start));
        // The steps of a window are tried from the last, since an obstacle rules out every start before it.
        int clearUntil = 0;
        while (true) {
            for (int walked = 0; walked < WALK && free[step] < job.width; walked++) {
                step++;
            }
            int until = firstFrom(step + 1, latest(job, step));
            int unknown = Math.max(step, clearUntil);
            int obstacle = until - 1;
            while (obstacle >= unknown && free[obstacle] >= job.width) {
                obstacle--;
            }
            if (obstacle < unknown) {
                searches.put(job.width, new Search(job.estimate(), times[step]));
                return step;
            }
            step = obstacle + 1;
            clearUntil = until;
        }
    }

    /** How many jobs like this one, up to {@code most}, can start together at a step where one can. */
    int room(ClusterJob job, int step, int most) {
        if (most == 1) {
            return 1;
        }
        int until = firstFrom(step + 1, latest(job, step));
        int least = Integer.MAX_VALUE;
        for (int k = step; k < until; k++) {
            least = Math.min(least, free[k]);
        }
        return Math.min(most, least / job.width);
    }

    /** Takes the servers of so many jobs like this one from a step on, for its estimate. */
    void reserve(ClusterJob job, int step, int copies) {
        double end = times[step] + job.estimate();
        int last = firstFrom(step + 1, Math.nextUp(end + FloatTolerance.slack(end))) - 1;
        int until = last == step ? insert(step + 1, end) : split(last, end);
        int taken = copies * job.width;
        for (int k = step; k < until; k++) {
            free[k] -= taken;
        }
    }

    /** The first step, from {@code from} on, that begins at a time or later; the number of steps if none does. */
    private int firstFrom(int from, double time) {
        int low = from;
        int high = steps;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** A job that starts at this step needs its servers in every step that begins before the time that is returned. */
    private double latest(ClusterJob job, int step) {
        double end = times[step] + job.estimate();
        return end - FloatTolerance.slack(end);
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
