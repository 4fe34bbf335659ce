package dev.ripen.emulator.internal.audit;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run's events with counts of its own, and proves that no job is lost, run twice or on two workers at once,
 * that each pick is the policy's best, that no worker sleeps on runnable work, and that capacity holds.
 * <p>Where there are several queues, each is audited apart, and a job that migrates leaves one and arrives at another.
 *
 * <p>It checks each event as it comes, so its memory is that of the jobs present. A pick costs a scan of the queue. The
 * host calls it from one thread at a time; read its figures once the run is over.
 */
public final class Audit implements DispatchListener {
    private static final long FREE = -1;

    private final ViolationLog findings;
    private final List<Audit> queues = new ArrayList<>();

    /** The number of the first server, if this is the audit of one queue of several; otherwise negative. */
    private final int first;

    private final Supplier<Policy> shadows;
    private final int capacity;
    private final Map<Long, JobRecord> waiting = new LinkedHashMap<>();
    private final long[] running;
    private final boolean[] called;
    private final Map<Long, JobRecord> held = new HashMap<>();

    /** The running jobs that no longer count against the capacity. */
    private final Set<Long> settled = new HashSet<>();

    /** The jobs that must arrive again, since the policy has changed. */
    private final Set<Long> carriedOver = new HashSet<>();

    private final Map<Integer, Integer> runningByClass = new HashMap<>();
    private int[] maxRunning = {};
    private long rankedBefore;
    private int busy;
    private long lastArrived = -1;
    private long picks;
    private @Nullable ShadowedPolicy policy;

    /** An audit of one run. {@code shadows} makes a second instance of the run's policy. */
    public Audit(Supplier<Policy> shadows, int servers, int capacity) {
        this(shadows, -1, servers, capacity, new ViolationLog());
    }

    private Audit(Supplier<Policy> shadows, int first, int servers, int capacity, ViolationLog findings) {
        this.first = first;
        this.findings = findings;
        this.shadows = shadows;
        this.capacity = capacity;
        running = new long[servers];
        called = new boolean[servers];
        Arrays.fill(running, FREE);
    }

    public ViolationLog findings() {
        return findings;
    }

    /** The number of picks that were checked. */
    public long picks() {
        return picks + queues.stream().mapToLong(Audit::picks).sum();
    }

    /** The number of those that were also proved, by a scan, to have the highest priority. */
    public long rankedPicks() {
        return rankedBefore
                + (policy == null ? 0 : policy.ranked())
                + queues.stream().mapToLong(Audit::rankedPicks).sum();
    }

    @Override
    public DispatchListener ofQueue(int firstServer, int servers, Supplier<Policy> policies) {
        Audit queue = new Audit(policies, firstServer, servers, capacity, findings);
        queues.add(queue);
        return queue;
    }

    @Override
    public Policy supervise(Policy real) {
        rankedBefore = rankedPicks();
        policy = new ShadowedPolicy(real, shadows.get(), waiting.values(), findings);
        return policy;
    }

    @Override
    public void capped(int[] most) {
        maxRunning = most.clone();
    }

    @Override
    public void restarted() {
        carriedOver.addAll(waiting.keySet());
        carriedOver.addAll(held.keySet());
        Arrays.stream(running).filter(id -> id != FREE).forEach(carriedOver::add);
        waiting.clear();
        held.clear();
        runningByClass.clear();
        Arrays.fill(running, FREE);
        busy = 0;
    }

    @Override
    public void record(Event event, JobRecord job, int number, double now) {
        findings.note(event.name(), job.id, number, now);
        int server = number - Math.max(0, first);
        switch (event) {
            case ARRIVED -> arrived(job);
            case STARTED -> {
                checkStart(job, now);
                started(job, server);
            }
            case HELD -> {
                leftQueue(job);
                held.put(job.id, job);
            }
            case RELEASED -> {
                held.remove(job.id);
                waiting.put(job.id, job);
            }
            case THROTTLED -> {
                // It keeps its server.
            }
            case SETTLED -> settled.add(job.id);
            case PREEMPTED -> {
                stopped(job, server);
                waiting.put(job.id, job);
            }
            case FINISHED -> {
                stopped(job, server);
                settled.remove(job.id);
            }
            case REMOVED -> {
                if (held.remove(job.id) == null) {
                    leftQueue(job);
                }
            }
        }
    }

    @Override
    public void called(int server, double now) {
        findings.note("bell rung", FREE, server, now);
        called[server - Math.max(0, first)] = true;
    }

    @Override
    public void decided(int server, double now) {
        if (server != JobRecord.NO_SERVER) {
            called[server - Math.max(0, first)] = false;
        }
        long runnable = busy == running.length ? 0 : runnable();
        if (runnable == 0) {
            return;
        }
        long pendingPickup = IntStream.range(0, running.length)
                .filter(i -> running[i] == FREE && called[i])
                .count();
        if (pendingPickup < Math.min(runnable, running.length - busy)) {
            findings.add(
                    Violation.Kind.IDLE_WORKER,
                    runnable + " jobs wait and " + (running.length - busy) + " workers are free, but only "
                            + pendingPickup + " were woken");
        }
    }

    /** The run is over, and the host says that so many jobs were still running. No other job may be left. */
    public void close(long unfinished) {
        queues.forEach(queue -> queue.close(unfinished));
        int unserved = waiting.size() + held.size() + carriedOver.size();
        if (unserved > 0 || busy > unfinished) {
            findings.add(
                    Violation.Kind.LOST,
                    (unserved + Math.max(0, busy - unfinished))
                            + " jobs were left with the policy, which never gave them a server");
        }
    }

    private void arrived(JobRecord job) {
        if (!carriedOver.remove(job.id) && (first < 0 ? job.id <= lastArrived : waiting.containsKey(job.id))) {
            findings.add(Violation.Kind.DUPLICATED, "job " + job.id + " arrived again, or out of order");
        }
        lastArrived = Math.max(lastArrived, job.id);
        waiting.put(job.id, job);
        int present = waiting.size() + held.size() + busy - settled.size();
        if (present > capacity) {
            findings.add(Violation.Kind.OVER_CAPACITY, present + " jobs are present, and the capacity is " + capacity);
        }
    }

    /** The waiting jobs that could start, given the servers that their classes may hold. */
    private long runnable() {
        if (maxRunning.length == 0) {
            return waiting.size();
        }
        int[] queued = new int[maxRunning.length];
        Stream.concat(waiting.values().stream(), held.values().stream()).forEach(job -> queued[job.classIndex]++);
        return IntStream.range(0, queued.length)
                .map(i -> Math.min(queued[i], maxRunning[i] - runningByClass.getOrDefault(i, 0)))
                .sum();
    }

    private void checkStart(JobRecord job, double now) {
        int holds = runningByClass.merge(job.classIndex, 1, Integer::sum);
        if (maxRunning.length > 0 && holds > maxRunning[job.classIndex]) {
            findings.add(
                    Violation.Kind.OVER_CAPACITY,
                    "the class of job " + job.id + " holds " + holds + " workers, and may hold "
                            + maxRunning[job.classIndex]);
        }
        if (job.start == now && now > job.deadline) {
            findings.add(Violation.Kind.WRONG_PICK, "job " + job.id + " was started after its timeout");
        }
    }

    private void started(JobRecord job, int server) {
        picks++;
        if (policy != null) {
            policy.confirm(job);
        }
        leftQueue(job);
        if (running[server] == FREE) {
            busy++;
        } else {
            findings.add(
                    Violation.Kind.LOST,
                    "job " + job.id + " took worker " + server + " from job " + running[server]
                            + ", which never stopped");
        }
        running[server] = job.id;
    }

    private void leftQueue(JobRecord job) {
        if (waiting.remove(job.id) == null) {
            boolean elsewhere = Arrays.stream(running).anyMatch(id -> id == job.id);
            findings.add(
                    Violation.Kind.DUPLICATED,
                    "job " + job.id + " was taken from the queue "
                            + (elsewhere ? "while it was running" : "after it had left"));
        }
    }

    private void stopped(JobRecord job, int server) {
        if (running[server] == job.id) {
            running[server] = FREE;
            busy--;
            runningByClass.merge(job.classIndex, -1, Integer::sum);
        } else {
            findings.add(
                    Violation.Kind.DUPLICATED,
                    "job " + job.id + " stopped on worker " + server + ", where it was not running");
        }
    }
}
