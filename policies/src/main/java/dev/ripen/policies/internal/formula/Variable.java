package dev.ripen.policies.internal.formula;

import dev.ripen.policies.Job;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a formula can know of a job. Times are in seconds. */
public enum Variable implements Expression {
    AGE,
    WAIT,
    ATTAINED,
    SERVICE,
    REMAINING,
    ARRIVAL,
    ESTIMATE,
    WIDTH;

    static Optional<Variable> named(String name) {
        return Arrays.stream(values())
                .filter(variable -> variable.key().equals(name))
                .findFirst();
    }

    /** Its name in a formula. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is a reading of the clock, or a difference of readings, and so holds their rounding errors. */
    boolean isClocked() {
        return this == ARRIVAL || changes();
    }

    /** Whether it changes while a job waits or runs. */
    boolean changes() {
        return this == AGE || this == WAIT || this == ATTAINED || this == REMAINING;
    }

    @Override
    public double value(Job job, double now, double origin) {
        return switch (this) {
            case AGE -> positivePart(now - job.arrival());
            case WAIT -> positivePart(now - job.arrival() - job.attained(now));
            case ATTAINED -> job.attained(now);
            case SERVICE -> job.service();
            case REMAINING -> positivePart(job.service() - job.attained(now));
            case ARRIVAL -> origin + job.arrival();
            case ESTIMATE -> job.estimate();
            case WIDTH -> job.width();
        };
    }

    /** A rounding error, or a task that overruns its estimate, must not make a root or a logarithm fail. */
    private static double positivePart(double seconds) {
        return seconds > 0 ? seconds : 0;
    }
}
