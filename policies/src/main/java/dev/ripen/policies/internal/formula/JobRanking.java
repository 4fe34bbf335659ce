package dev.ripen.policies.internal.formula;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.stream.Collectors;

/** Ranks jobs by a formula. One thread calls at a time. */
final class JobRanking {
    /** Priorities never tie if they differ by more than these shares of their size and of the time, together. */
    private static final double NEAR = 1e-6;

    private static final double NEAR_ON_CLOCK = 1e-13;

    private final Formula formula;
    private final Expression[] byClass;
    private final boolean clocked;

    /** The time since the start of the run at which the host's clock read 0. */
    private double origin;

    JobRanking(Formula formula) {
        this.formula = formula;
        byClass = formula.compiled().toArray(Expression[]::new);
        clocked = formula.variables().stream().anyMatch(Variable::isClocked);
    }

    void rewind(double seconds) {
        origin += seconds;
    }

    /** The job's priority, which may be infinite. NaN is an error. */
    double priority(Job job, double now) {
        double priority = byClass[job.classIndex()].value(job, now, origin);
        if (Double.isNaN(priority)) {
            throw notANumber(job, now);
        }
        return priority;
    }

    /** Whether a job goes before another: by a higher priority, or in a tie by an earlier arrival. */
    boolean precedes(Job job, double priority, Job other, double otherPriority, double now) {
        return ties(job, priority, other, otherPriority, now) ? job.id() < other.id() : priority > otherPriority;
    }

    /** Whether two priorities differ by no more than the rounding of the clock explains. */
    boolean ties(Job job, double priority, Job other, double otherPriority, double now) {
        double gap = Math.abs(priority - otherPriority);
        return priority == otherPriority
                || (gap < NEAR * Math.abs(priority) + NEAR_ON_CLOCK * Math.abs(now)
                        && clocked
                        && gap <= roundingError(job, priority, now) + roundingError(other, otherPriority, now));
    }

    /** How far a priority moves within the clock's rounding. A jump on one side of {@code now} is no rounding error. */
    private double roundingError(Job job, double priority, double now) {
        Expression expression = byClass[job.classIndex()];
        double slack = FloatTolerance.slack(now);
        double drift = Math.min(
                Math.abs(expression.value(job, now + slack, origin) - priority),
                Math.abs(expression.value(job, now - slack, origin) - priority));
        return FloatTolerance.slack(priority) + drift;
    }

    /** Users count jobs from 1. */
    private PolicyException notANumber(Job job, double now) {
        String values = formula.variables().stream()
                .map(variable -> variable.key() + " = " + (float) variable.value(job, now, origin))
                .collect(Collectors.joining(", "));
        return new PolicyException(
                Formula.PRIORITY,
                "the formula \"" + formula.text() + "\" gives NaN for job " + (job.id() + 1) + " of class '"
                        + formula.classes().get(job.classIndex()) + "', which arrived at "
                        + (float) (origin + job.arrival()) + "s" + (values.isEmpty() ? "" : " and has " + values)
                        + "; use max or if to avoid 0 / 0, infinity / infinity, and roots and logarithms of negative numbers");
    }
}
