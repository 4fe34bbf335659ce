package dev.ripen.policies.internal.support;

/** How far a large job can hold up the small ones behind it. That decides which moment of the sizes a mean wait has. */
public enum Blocking {
    /** A job keeps its server to its end. */
    NON_PREEMPTIVE,
    /** A job can be preempted, but not for being large, so it holds up those of its own class at least. */
    WITHIN_CLASS,
    /** The policy preempts by rules of its own. */
    UNKNOWN,
    /** Small jobs pass large ones. */
    NONE
}
