package dev.ripen.policies.internal.support;

/** A policy that cuts service into slices of its own choosing. Hosts ask only so as to choose their pace. */
public interface HasTimeSlice {
    /** The length of a usual slice, in seconds. */
    double usualSlice();
}
