package dev.ripen.policies.internal.support;

/** A policy that keeps state on owners who have no job present. A host that runs for ever bounds that state. */
public interface RemembersOwners {
    /** From now on it keeps only some thousands of idle owners. It is called before any job arrives. */
    void boundOwners();
}
