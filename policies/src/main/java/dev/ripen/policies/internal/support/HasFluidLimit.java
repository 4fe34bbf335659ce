package dev.ripen.policies.internal.support;

/** A policy whose turns only stand in for sharing the servers at once, which a host on virtual time can do exactly. */
public interface HasFluidLimit {
    /** The limit of this policy as its quantum shrinks to nothing. */
    FluidScheduler fluid(int servers);
}
