package dev.ripen.emulator.internal.stress;

import java.util.concurrent.atomic.LongAdder;

/** What the tasks themselves say became of them, apart from any books that the executor keeps. Any thread may count. */
final class StressCounters {
    final LongAdder submitted = new LongAdder();
    final LongAdder rejected = new LongAdder();
    final LongAdder ran = new LongAdder();
    final LongAdder cancelled = new LongAdder();
    final LongAdder returned = new LongAdder();
    final LongAdder duplicated = new LongAdder();
    final LongAdder timedOut = new LongAdder();
    final LongAdder displaced = new LongAdder();

    void add(StressCounters other) {
        submitted.add(other.submitted.sum());
        rejected.add(other.rejected.sum());
        ran.add(other.ran.sum());
        cancelled.add(other.cancelled.sum());
        returned.add(other.returned.sum());
        duplicated.add(other.duplicated.sum());
        timedOut.add(other.timedOut.sum());
        displaced.add(other.displaced.sum());
    }

    long ended() {
        return ran.sum() + cancelled.sum() + returned.sum() + timedOut.sum() + displaced.sum();
    }
}
