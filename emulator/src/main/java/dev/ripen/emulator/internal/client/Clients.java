package dev.ripen.emulator.internal.client;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The clients of one run. Each job of their classes is one attempt at a request. They hear of arrivals and departures,
 * give up on time, and send retries.
 * One thread calls at a time, except that another may call {@link #pollSettled}.
 */
public final class Clients {
    /** Beyond so many abandoned jobs, or so many open requests, no more are kept. A backlog of this length is as good as endless. */
    public static final int MOST_KEPT = 100_000;
    /** A budget saves up what at most so many requests earn. */
    private static final int BUDGET_MEMORY = 1000;
    /** A request that is over. {@code elapsed} runs from its first attempt to its answer, and is NaN if it had none. */
    public record Settled(int classIndex, double service, double elapsed) {}

    private static final class Attempt {
        final JobRecord job;
        final int number;
        double firstSent;
        double giveUp;
        boolean abandoned;
        boolean left;

        Attempt(JobRecord job, int number, double firstSent) {
            this.job = job;
            this.number = number;
            this.firstSent = firstSent;
        }
    }
    /** The clients of one class. They share a timeout, so they give up in the order of their attempts. */
    private static final class Group {
        final Client client;
        final UniformRandomProvider random;
        final CollapseDetector detector;
        final Queue<Attempt> open = new ArrayDeque<>();
        double earned;
        long requests;
        long answered;
        long attempts;
        long discarded;
        long abandoned;
        double useful;
        double wasted;

        Group(Client client, UniformRandomProvider random) {
            this.client = client;
            this.random = random;
            detector = new CollapseDetector(client.timeout() * Math.min(4, client.retries() + 1));
        }

        double nextGiveUp() {
            while (!open.isEmpty() && open.element().left) {
                open.remove();
            }
            return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().giveUp;
        }
    }

    private final Map<Integer, Group> groups = new TreeMap<>();
    private final IdentityHashMap<JobRecord, Attempt> attempts = new IdentityHashMap<>();
    private final Queue<Settled> settled = new ConcurrentLinkedQueue<>();
    private final boolean mayCollapse;
    private double nextGiveUp = Double.POSITIVE_INFINITY;
    private @Nullable Group soonest;
    private long abandoned;

    /** {@code load} is that of the first attempts. Below 1 and without retries a queue has only one state. */
    public Clients(Map<Integer, Client> byClass, double load, long seed) {
        byClass.forEach((index, client) ->
                groups.put(index, new Group(client, RandomStreams.of(seed, "client " + index))));
        mayCollapse = load >= 1 || byClass.values().stream().anyMatch(client -> client.retries() > 0);
    }

    public Set<Integer> classes() {
        return groups.keySet();
    }
    /** When a client next gives up; infinity if none waits. */
    public double nextGiveUp() {
        return nextGiveUp;
    }

    public void arrived(JobRecord job) {
        Group group = groups.get(job.classIndex);
        if (group == null) {
            return;
        }
        Attempt attempt = attempts.computeIfAbsent(job, first -> new Attempt(first, 1, first.arrival));
        if (attempt.number == 1) {
            group.earned =
                    Math.min(group.earned + group.client.budget(), Math.max(1, BUDGET_MEMORY * group.client.budget()));
        }
        attempt.giveUp = job.arrival + group.client.timeout();
        group.open.add(attempt);
        findSoonest();
    }
    /** The client that is due gives up. Returns its job if the host is to take that out. */
    public @Nullable JobRecord giveUp(double now, Workload.Followers followers) {
        Group group = Objects.requireNonNull(soonest);
        Attempt attempt = group.open.remove();
        attempt.abandoned = true;
        abandoned++;
        group.abandoned++;
        findSoonest();
        retry(group, attempt, now, followers);
        boolean surplus = !group.client.cancels() && abandoned > MOST_KEPT && attempt.job.server == JobRecord.NO_SERVER;
        group.discarded += surplus ? 1 : 0;
        return group.client.cancels() || surplus ? attempt.job : null;
    }
    /** Whether a job that is still present has been cancelled by its client. */
    public boolean cancelled(JobRecord job) {
        Attempt attempt = attempts.get(job);
        return attempt != null && attempt.abandoned && groupOf(job).client.cancels();
    }

    public void left(JobRecord job, Outcome outcome, double now, Workload.Followers followers) {
        Attempt attempt = attempts.remove(job);
        if (attempt == null) {
            return;
        }
        Group group = groupOf(job);
        attempt.left = true;
        findSoonest();
        boolean answer = outcome == Outcome.COMPLETED && !attempt.abandoned;
        double work = outcome == Outcome.COMPLETED ? job.service : job.attained(now);
        group.detector.worked(work, !answer);
        group.useful += answer ? work : 0;
        group.wasted += answer ? 0 : work;
        if (answer) {
            settle(group, attempt, now, true);
        } else if (attempt.abandoned) {
            abandoned--;
            group.abandoned--;
        } else {
            retry(group, attempt, now, followers);
        }
    }
    /** The oldest request that is over and has not been polled; null if there is none. */
    public @Nullable Settled pollSettled() {
        return settled.poll();
    }
    /** Once the run is over: the totals, in order of class. */
    public List<ClientReport> reports() {
        return groups.entrySet().stream()
                .map(entry -> {
                    Group group = entry.getValue();
                    return new ClientReport(
                            entry.getKey(),
                            group.requests,
                            group.answered,
                            group.attempts,
                            group.useful,
                            group.wasted,
                            group.discarded,
                            group.abandoned,
                            mayCollapse ? group.detector.found() : null,
                            group.detector.periods());
                })
                .toList();
    }

    private void retry(Group group, Attempt failed, double now, Workload.Followers followers) {
        boolean wanted = failed.number <= group.client.retries() && group.earned >= 1 - 1e-9;
        if (!wanted || attempts.size() - abandoned > MOST_KEPT) {
            group.discarded += wanted ? 1 : 0;
            settle(group, failed, now, false);
            return;
        }
        group.earned--;
        JobRecord next = (JobRecord) followers.after(group.client.delay(failed.number, group.random.nextDouble()));
        JobRecord job = failed.job;
        next.service = job.service;
        next.cpuTime = job.cpuTime;
        next.classIndex = job.classIndex;
        next.estimate = job.estimate;
        next.owner = job.owner;
        next.label = job.label;
        next.tags = job.tags;
        attempts.put(next, new Attempt(next, failed.number + 1, failed.firstSent));
    }

    private void settle(Group group, Attempt last, double now, boolean answered) {
        group.requests++;
        group.answered += answered ? 1 : 0;
        group.attempts += last.number;
        group.detector.settled(
                last.job.origin + now, group.requests, group.answered, last.job.service <= group.client.timeout());
        settled.add(new Settled(last.job.classIndex, last.job.service, answered ? now - last.firstSent : Double.NaN));
    }

    private Group groupOf(JobRecord job) {
        return Objects.requireNonNull(groups.get(job.classIndex));
    }

    private void findSoonest() {
        nextGiveUp = Double.POSITIVE_INFINITY;
        for (Group group : groups.values()) {
            if (group.nextGiveUp() < nextGiveUp) {
                nextGiveUp = group.nextGiveUp();
                soonest = group;
            }
        }
    }
}
