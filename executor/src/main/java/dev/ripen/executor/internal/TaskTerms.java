package dev.ripen.executor.internal;

import org.jspecify.annotations.Nullable;

/**
 * What the tasks of one lane have in common.
 *
 * @param estimate their size in seconds; infinity if it is unknown
 * @param timeout the seconds within which they must begin; infinity for no limit
 */
public record TaskTerms(int classIndex, @Nullable String owner, double estimate, double timeout) {
    boolean timesOut() {
        return timeout != Double.POSITIVE_INFINITY;
    }
}
