package dev.ripen.policies.internal.las;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.FluidScheduler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Exact LAS. Jobs that have had the same service form a cohort and advance together, and a cohort that catches up
 * with the next one merges with it. The cohorts are a stack with the youngest on top; servers are handed out from the
 * top down, so an event touches only the cohorts in service.
 *
 * <p>Source: Rai, Urvoy-Keller, Vernon and Biersack, Performance models for LAS-based scheduling disciplines in a packet
 * switched network (2004).
 */
final class FluidLas implements FluidScheduler {
    private static final class Served extends Cohort {
        /** The share of a server that each of its jobs has. */
        double rate;
        /** The id of its earliest job. Older cohorts hold earlier jobs, so this tells where a job is. */
        long firstId;
    }

    private final int servers;
    private final List<Served> stack = new ArrayList<>();
    private final ArrayDeque<Served> spare = new ArrayDeque<>();
    private int oldestServed;
    private double clock;
    private double nextEvent = Double.POSITIVE_INFINITY;
    private int nextCohort;
    private boolean nextIsMerge;

    FluidLas(int servers) {
        this.servers = servers;
    }

    @Override
    public void add(Job job, double now) {
        advance(now);
        if (stack.isEmpty() || stack.get(stack.size() - 1).level > 0) {
            Served fresh = spare.isEmpty() ? new Served() : spare.pop();
            fresh.level = 0;
            fresh.firstId = job.id();
            stack.add(fresh);
        }
        stack.get(stack.size() - 1).jobs.add(job.service(), job);
        plan();
    }

    @Override
    public void remove(Job job, double now) {
        advance(now);
        int at = stack.size() - 1;
        while (stack.get(at).firstId > job.id()) {
            at--;
        }
        stack.get(at).jobs.remove(job);
        retireIfEmpty(at);
        plan();
    }

    @Override
    public double nextEvent() {
        return nextEvent;
    }

    @Override
    public @Nullable Job pollFinished(double now) {
        advance(now);
        Job finished = null;
        while (finished == null && nextEvent <= now + FloatTolerance.slack(now)) {
            if (nextIsMerge) {
                stack.get(nextCohort - 1).absorb(stack.get(nextCohort));
            } else {
                finished = stack.get(nextCohort).jobs.removeFirst();
            }
            retireIfEmpty(nextCohort);
            plan();
        }
        return finished;
    }

    @Override
    public void drain(Consumer<Job> sink) {
        stack.forEach(cohort -> cohort.drain(sink));
        stack.clear();
        plan();
    }

    private void advance(double now) {
        for (int i = oldestServed; i < stack.size(); i++) {
            stack.get(i).level += stack.get(i).rate * (now - clock);
        }
        clock = now;
    }

    private void retireIfEmpty(int at) {
        if (stack.get(at).jobs.isEmpty()) {
            spare.push(stack.remove(at));
        }
    }

    /** Hands out the servers, and finds the next completion or merge. A completion wins a tie. */
    private void plan() {
        int free = servers;
        oldestServed = stack.size();
        while (free > 0 && oldestServed > 0) {
            Served cohort = stack.get(--oldestServed);
            int size = cohort.jobs.size();
            cohort.rate = size <= free ? 1 : (double) free / size;
            free -= size;
        }
        nextEvent = Double.POSITIVE_INFINITY;
        for (int i = oldestServed; i < stack.size(); i++) {
            Served cohort = stack.get(i);
            propose(i, false, cohort.jobs.firstKey() - cohort.level, cohort.rate);
            if (i > 0) {
                Served older = stack.get(i - 1);
                double closing = i > oldestServed ? cohort.rate - older.rate : cohort.rate;
                if (closing > 0) {
                    propose(i, true, older.level - cohort.level, closing);
                }
            }
        }
    }

    private void propose(int cohort, boolean merge, double gap, double rate) {
        double at = clock + Math.max(0, gap) / rate;
        if ((merge ? at + FloatTolerance.slack(at) : at) < nextEvent) {
            nextEvent = at;
            nextCohort = cohort;
            nextIsMerge = merge;
        }
    }
}
