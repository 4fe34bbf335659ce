package dev.ripen.policies.internal.support;

/**
 * The capability of a policy under which two waiting jobs never change places. A host that sorts the queue by priority
 * then only has to insert each job as it arrives.
 */
public interface StableOrder {
    /** Whether that holds with this policy's settings. */
    default boolean stableOrder() {
        return true;
    }
}
