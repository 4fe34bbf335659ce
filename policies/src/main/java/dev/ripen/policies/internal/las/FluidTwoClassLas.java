package dev.ripen.policies.internal.las;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.FluidScheduler;
import dev.ripen.policies.internal.support.LasRankFunction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The exact two-class forms of LAS on one server. Jobs of equal rank form a cohort, and share the server so that their
 * ranks stay equal. Where a favoured job's rank stands still (always under LAS-fixed, and for its first unit under
 * LAS-log) ties go to the earlier arrival, so such jobs wait in a line of their own.
 */
final class FluidTwoClassLas implements FluidScheduler {

    private enum Event {
        FINISH,
        RISE,
        LEAVE_LINE
    }

    private static final class Mixed extends Cohort {
        /** How many of its jobs are favoured. */
        int favoured;
    }

    private final TwoClassLasPolicy rule;
    private final double lineRank;
    /** How much service a favoured job has in the line. */
    private final double inLine;

    private final ArrayDeque<Job> line = new ArrayDeque<>();
    /** The lowest rank is last. */
    private final List<Mixed> stack = new ArrayList<>();

    private final ArrayDeque<Mixed> spare = new ArrayDeque<>();
    private double headAttained;
    private double clock;
    private double nextEvent = Double.POSITIVE_INFINITY;
    private Event event = Event.FINISH;
    private double target;

    FluidTwoClassLas(TwoClassLasPolicy rule) {
        this.rule = rule;
        lineRank = rule.favour().rank(0, rule.k());
        inLine = switch (rule.favour()) {
            case FIXED -> Double.POSITIVE_INFINITY;
            case LINEAR -> 0;
            case LOG -> rule.unit();
        };
    }

    @Override
    public void add(Job job, double now) {
        advance(now);
        if (favours(job) && inLine > 0) {
            line.add(job);
        } else {
            join(job);
        }
        plan();
    }

    @Override
    public void remove(Job job, double now) {
        advance(now);
        headAttained = line.peek() == job ? 0 : headAttained;
        if (!line.removeLastOccurrence(job)) {
            int at = stack.size() - 1;
            while (!stack.get(at).jobs.holds(job)) {
                at--;
            }
            stack.get(at).jobs.remove(job);
            left(at, job);
        }
        plan();
    }

    @Override
    public double nextEvent() {
        return nextEvent;
    }

    @Override
    public @Nullable Job pollFinished(double now) {
        Job finished = null;
        while (finished == null && nextEvent <= now + FloatTolerance.slack(now)) {
            clock = Math.min(now, nextEvent);
            finished = event == Event.LEAVE_LINE ? leaveLine() : rise();
            plan();
        }
        return finished;
    }

    @Override
    public void drain(Consumer<Job> sink) {
        line.forEach(sink);
        stack.forEach(cohort -> cohort.drain(sink));
        line.clear();
        stack.clear();
        plan();
    }

    private @Nullable Job leaveLine() {
        Job job = line.remove();
        headAttained = 0;
        if (job.service() <= inLine) {
            return job;
        }
        join(job);
        return null;
    }

    /** The lowest cohort reaches its target, where one of its jobs finishes or it meets the next cohort or the line. */
    private @Nullable Job rise() {
        int at = stack.size() - 1;
        Mixed lowest = stack.get(at);
        lowest.level = target;
        if (event == Event.FINISH) {
            Job job = lowest.jobs.removeFirst();
            left(at, job);
            return job;
        }
        if (at > 0 && stack.get(at - 1).level <= target) {
            stack.get(at - 1).absorb(lowest);
            stack.get(at - 1).favoured += lowest.favoured;
            spare.push(stack.remove(at));
        }
        return null;
    }

    private void join(Job job) {
        if (stack.isEmpty() || lowest().level > 0) {
            Mixed fresh = spare.isEmpty() ? new Mixed() : spare.pop();
            fresh.level = 0;
            fresh.favoured = 0;
            stack.add(fresh);
        }
        double units = job.service() / rule.unit();
        lowest().jobs.add(favours(job) ? rule.favour().rank(units, rule.k()) : units, job);
        lowest().favoured += favours(job) ? 1 : 0;
    }

    private void left(int at, Job job) {
        Mixed cohort = stack.get(at);
        cohort.favoured -= favours(job) ? 1 : 0;
        if (cohort.jobs.isEmpty()) {
            spare.push(stack.remove(at));
        }
    }

    /** Gives the time since the last change to whoever was being served. No event lies in between. */
    private void advance(double now) {
        double elapsed = now - clock;
        clock = now;
        if (elapsed <= 0 || nextEvent == Double.POSITIVE_INFINITY) {
            return;
        }
        if (event == Event.LEAVE_LINE) {
            headAttained += elapsed;
            return;
        }
        Mixed cohort = lowest();
        double whole = work(cohort, target);
        if (elapsed >= whole) {
            cohort.level = target;
        } else if (cohort.favoured == cohort.jobs.size()) {
            double units = (attainedAt(cohort.level) + elapsed / cohort.favoured) / rule.unit();
            cohort.level = Math.min(target, Math.max(cohort.level, rule.favour().rank(units, rule.k())));
        } else if (cohort.favoured == 0 || rule.favour() == LasRankFunction.LINEAR) {
            cohort.level += (target - cohort.level) * elapsed / whole;
        } else {
            cohort.level = rankAfter(cohort, elapsed);
        }
    }

    /** Bisects on the bits of the rank, which finds tiny ranks as precisely as large ones. */
    private double rankAfter(Mixed cohort, double service) {
        long low = Double.doubleToLongBits(cohort.level);
        long high = Double.doubleToLongBits(target);
        while (high - low > 1) {
            long middle = (low + high) >>> 1;
            if (work(cohort, Double.longBitsToDouble(middle)) < service) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Double.longBitsToDouble(high);
    }

    private void plan() {
        boolean finishing = !stack.isEmpty() && lowest().jobs.firstKey() <= lowest().level;
        if (!line.isEmpty() && !finishing && (stack.isEmpty() || lowest().level >= lineRank)) {
            event = Event.LEAVE_LINE;
            nextEvent = clock + Math.max(0, Math.min(inLine, line.element().service()) - headAttained);
        } else if (stack.isEmpty()) {
            nextEvent = Double.POSITIVE_INFINITY;
        } else {
            double ceiling = Math.min(
                    stack.size() > 1 ? stack.get(stack.size() - 2).level : Double.POSITIVE_INFINITY,
                    line.isEmpty() ? Double.POSITIVE_INFINITY : lineRank);
            double end = lowest().jobs.firstKey();
            event = finishing || end <= ceiling + FloatTolerance.slack(end) ? Event.FINISH : Event.RISE;
            target = Math.max(lowest().level, Math.min(end, ceiling));
            nextEvent = clock + work(lowest(), target);
        }
    }

    /** The service that takes a whole cohort up to a rank. */
    private double work(Mixed cohort, double rank) {
        double ordinary = (cohort.jobs.size() - cohort.favoured) * (rank - cohort.level) * rule.unit();
        return cohort.favoured == 0
                ? ordinary
                : ordinary + cohort.favoured * (attainedAt(rank) - attainedAt(cohort.level));
    }

    private double attainedAt(double rank) {
        return Math.max(inLine, rule.favour().reach(rank, rule.k()) * rule.unit());
    }

    private boolean favours(Job job) {
        return rule.favours(job.classIndex());
    }

    private Mixed lowest() {
        return stack.get(stack.size() - 1);
    }
}
