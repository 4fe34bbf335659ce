package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;

/**
 * The capability of a policy under which two waiting jobs never change places. A host that sorts the queue by priority
 * then only has to insert each job as it arrives.
 */
public interface StableOrder {
    /** Whether that holds with this policy's settings. */
    default boolean stableOrder() {
        return true;
    }

    /** The order of two jobs of equal priority: negative if the first goes first. */
    default int breakTie(Job one, Job other) {
        return Long.compare(one.id(), other.id());
    }
}
