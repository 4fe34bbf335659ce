package dev.ripen.policies.internal.linux;

import dev.ripen.policies.internal.dispatch.JobRecord;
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
    final long virtual(long real) {
        long time = inGroup(real);
        return time / weight() * Nice.USUAL_WEIGHT + time % weight() * Nice.USUAL_WEIGHT / weight();
    }

    /** Runs for a time, and returns the virtual time that this added. */
    final long run(long real) {
        long time = inGroup(real);
        long rest = time % weight() * Nice.USUAL_WEIGHT + remainder;
        long added = time / weight() * Nice.USUAL_WEIGHT + rest / weight();
        remainder = rest % weight();
        runtime += added;
        ran += real;
        return added;
    }

    /** A task whose control groups leave it a part of its weight ages so much faster. */
    private long inGroup(long time) {
        return job instanceof JobRecord record && record.groupShare != 1
                ? Math.round((double) time / record.groupShare)
                : time;
    }
}
