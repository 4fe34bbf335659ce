package dev.ripen.emulator.internal.cluster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** The rules of backfilling in their plainest form: a clock that ticks in seconds, and a count of free servers for each. */
final class NaiveCluster {
    record Given(int arrival, int width, int runTime, int estimate) {}

    private final List<Given> jobs;
    private final int servers;
    private final Backfill rule;
    private final int[] starts;
    private final int horizon;

    private NaiveCluster(List<Given> jobs, int servers, Backfill rule) {
        this.jobs = jobs;
        this.servers = servers;
        this.rule = rule;
        starts = new int[jobs.size()];
        Arrays.fill(starts, -1);
        horizon = 1 + jobs.stream().mapToInt(Given::estimate).sum();
    }

    /** Each job's start. The priority is of a job and its wait. */
    static int[] starts(List<Given> jobs, int servers, Backfill rule, ToDoubleBiFunction<Given, Integer> priority) {
        NaiveCluster cluster = new NaiveCluster(jobs, servers, rule);
        for (int tick = 0; Arrays.stream(cluster.starts).anyMatch(start -> start < 0); tick++) {
            int now = tick;
            if (cluster.anythingHappens(now)) {
                cluster.pass(
                        IntStream.range(0, jobs.size())
                                .filter(i -> cluster.starts[i] < 0 && jobs.get(i).arrival <= now)
                                .boxed()
                                .sorted(Comparator.comparingDouble(
                                        i -> -priority.applyAsDouble(jobs.get(i), now - jobs.get(i).arrival)))
                                .toList(),
                        now);
            }
        }
        return cluster.starts;
    }

    private boolean anythingHappens(int now) {
        return IntStream.range(0, jobs.size())
                .anyMatch(
                        i -> jobs.get(i).arrival == now || (starts[i] >= 0 && starts[i] + jobs.get(i).runTime == now));
    }

    /** EASY is the same as conservative backfilling in which only the head gets a reservation. */
    private void pass(List<Integer> queue, int now) {
        int[] free = new int[horizon];
        Arrays.fill(free, servers);
        for (int i = 0; i < jobs.size(); i++) {
            if (starts[i] >= 0 && starts[i] + jobs.get(i).runTime > now) {
                take(free, 0, Math.max(1, starts[i] + jobs.get(i).estimate - now), jobs.get(i).width);
            }
        }
        int fromHead = 0;
        for (int i : queue) {
            Given job = jobs.get(i);
            int delay = 0;
            while (Arrays.stream(free, delay, delay + job.estimate).anyMatch(count -> count < job.width)) {
                delay++;
            }
            fromHead += delay > 0 || fromHead > 0 ? 1 : 0;
            if (fromHead > (rule.kind() == Backfill.Kind.NONE ? 0 : rule.depth())) {
                return;
            }
            if (delay == 0) {
                starts[i] = now;
            }
            if (delay == 0 || (rule.kind() == Backfill.Kind.EASY ? fromHead == 1 : delay <= rule.window())) {
                take(free, delay, job.estimate, job.width);
            }
        }
    }

    private void take(int[] free, int from, int length, int width) {
        for (int second = from; second < from + length; second++) {
            free[second] -= width;
        }
    }
}
