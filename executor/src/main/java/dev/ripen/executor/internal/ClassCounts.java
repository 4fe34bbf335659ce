package dev.ripen.executor.internal;

import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.Arrays;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** What has become of one class's tasks. The live one is guarded by the dispatch lock, and a copy never changes. */
@SuppressWarnings("EnumOrdinal") // the counts are an array, as one is bumped for every task
public final class ClassCounts {
    private final long[] ended = new long[Outcome.values().length];
    long submitted;
    long running;
    private long waitCount;
    private double waitSeconds;
    private @Nullable Histogram waits;

    public long submitted() {
        return submitted;
    }

    public long running() {
        return running;
    }

    public long waiting() {
        return submitted - running - Arrays.stream(ended).sum();
    }

    public long ended(Outcome outcome) {
        return ended[outcome.ordinal()];
    }

    public long waitCount() {
        return waitCount;
    }

    public double waitSeconds() {
        return waitSeconds;
    }

    /** The waits in nanoseconds. */
    public Histogram waits() {
        return waits == null ? new Histogram(3) : waits;
    }

    void end(Outcome outcome) {
        ended[outcome.ordinal()]++;
    }

    void recordWait(double seconds) {
        if (waits == null) {
            waits = new Histogram(3);
        }
        waits.recordValue((long) (seconds * 1e9));
        waitCount++;
        waitSeconds += seconds;
    }

    ClassCounts copy(boolean withHistogram) {
        ClassCounts copy = new ClassCounts();
        System.arraycopy(ended, 0, copy.ended, 0, ended.length);
        copy.submitted = submitted;
        copy.running = running;
        copy.waitCount = waitCount;
        copy.waitSeconds = waitSeconds;
        copy.waits = withHistogram && waits != null ? waits.copy() : null;
        return copy;
    }
}
