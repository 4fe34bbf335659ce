package dev.ripen.emulator.internal.audit;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.TaskStates;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A policy under audit. A shadow gets the same calls and must give the same answers, which shows that they follow from
 * the calls alone. Where the policy ranks by {@link Policy#priority}, a scan shows that no waiting job was better.
 */
final class ShadowedPolicy implements Policy, TaskStates.Forwarding {
    /** What the policy and its shadow each gave up of a task. */
    private record Both(Object real, Object shadows) {}

    /** Priorities this close, for their size or for that of the clock, are a tie. */
    private static final double RELATIVE_TIE = 1e-12;

    private static final double CLOCK_TIE = 1e-11;

    private final Policy policy;
    private final Policy shadow;
    private final Collection<JobRecord> waiting;
    private final ViolationLog findings;
    private @Nullable Job lastPick;
    private @Nullable String complaint;
    private boolean scanned;
    private long ranked;

    /** {@code waiting} is the audit's own live view of the queue. */
    ShadowedPolicy(Policy policy, Policy shadow, Collection<JobRecord> waiting, ViolationLog findings) {
        this.policy = policy;
        this.shadow = shadow;
        this.waiting = waiting;
        this.findings = findings;
    }

    long ranked() {
        return ranked;
    }

    /** The host has started this job, which must be the last pick, and that must have been right. */
    void confirm(Job started) {
        ranked += scanned ? 1 : 0;
        if (started != lastPick) {
            findings.add(
                    Violation.Kind.WRONG_PICK,
                    "job " + started.id() + " was started, but the policy had picked " + name(lastPick));
        } else if (complaint != null) {
            findings.add(Violation.Kind.WRONG_PICK, complaint);
        }
    }

    @Override
    public Job pick(double now) {
        Job best = null;
        double highest = Double.NEGATIVE_INFINITY;
        // The shadow is asked for priorities while it still holds the job that the policy has picked.
        Job pick = policy.pick(now);
        double own = pick == null ? Double.NaN : shadow.priority(pick, now);
        scanned = !Double.isNaN(own);
        for (Job job : scanned ? waiting : List.<JobRecord>of()) {
            double priority = shadow.priority(job, now);
            if (priority > highest) {
                best = job;
                highest = priority;
            }
        }
        Job shadowsPick = shadow.pick(now);
        complaint = null;
        if (highest - own > RELATIVE_TIE * Math.abs(highest) + CLOCK_TIE * Math.abs(now)) {
            complaint =
                    name(pick) + " was picked at priority " + own + ", while " + name(best) + " waited at " + highest;
        } else if (shadowsPick != pick) {
            complaint = name(pick) + " was picked, but the same calls made a second instance pick " + name(shadowsPick);
        }
        lastPick = pick;
        return pick;
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        Job victim = policy.victim(running, now);
        Job shadows = shadow.victim(running, now);
        if (victim != shadows) {
            findings.add(
                    Violation.Kind.WRONG_PICK,
                    "the victim was " + name(victim) + ", but the same calls made a second instance choose "
                            + name(shadows));
        }
        return victim;
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        shadow.nextDecision(running, now);
        return policy.nextDecision(running, now);
    }

    @Override
    public void add(Job job, double now) {
        policy.add(job, now);
        shadow.add(job, now);
    }

    @Override
    public void remove(Job job, double now) {
        policy.remove(job, now);
        shadow.remove(job, now);
    }

    @Override
    public void finished(Job job, double now) {
        policy.finished(job, now);
        shadow.finished(job, now);
    }

    @Override
    public void requeue(Job job, double now) {
        policy.requeue(job, now);
        shadow.requeue(job, now);
    }

    @Override
    public void rewind(double seconds) {
        policy.rewind(seconds);
        shadow.rewind(seconds);
    }

    @Override
    public TaskStates wrapped() {
        return TaskStates.of(policy);
    }

    @Override
    public @Nullable Object detach(String owner, double now) {
        Object real = wrapped().detach(owner, now);
        Object shadows = TaskStates.of(shadow).detach(owner, now);
        return real == null || shadows == null ? null : new Both(real, shadows);
    }

    @Override
    public void attach(String owner, Object state, double now) {
        wrapped().attach(owner, ((Both) state).real, now);
        TaskStates.of(shadow).attach(owner, ((Both) state).shadows, now);
    }

    @Override
    public boolean stillQueued(String owner, double now) {
        TaskStates.of(shadow).stillQueued(owner, now);
        return wrapped().stillQueued(owner, now);
    }

    private static String name(@Nullable Job job) {
        return job == null ? "no job" : "job " + job.id();
    }
}
