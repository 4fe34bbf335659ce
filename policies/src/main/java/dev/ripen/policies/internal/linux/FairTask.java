package dev.ripen.policies.internal.linux;

import java.util.Comparator;

/** A task of CFS or EEVDF. Virtual times may wrap, so only their differences count. */
class FairTask extends SchedEntity {
    /** By virtual runtime, then by who joined first. */
    static final Comparator<FairTask> ORDER = (a, b) ->
            a.runtime == b.runtime ? Long.compare(a.sequence, b.sequence) : Long.signum(a.runtime - b.runtime);

    long runtime;

    /** The time run since the pick. */
    long ran;

    /** What the last division left over, so that the runtime does not depend on how often it is updated. */
    private long remainder;

    final int weight() {
        return Nice.weight(nice);
    }

    /** The virtual time that so much running adds. */
    final long virtual(long time) {
        return time / weight() * Nice.USUAL_WEIGHT + time % weight() * Nice.USUAL_WEIGHT / weight();
    }

    /** Runs for a time, and returns the virtual time that this added. */
    final long run(long time) {
        long rest = time % weight() * Nice.USUAL_WEIGHT + remainder;
        long added = time / weight() * Nice.USUAL_WEIGHT + rest / weight();
        remainder = rest % weight();
        runtime += added;
        ran += time;
        return added;
    }
}
