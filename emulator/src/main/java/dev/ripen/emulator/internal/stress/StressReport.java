package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stress run found.
 *
 * @param submitted tasks that the executor accepted
 * @param ran those that ran to their end
 * @param cancelled those that were cancelled first
 * @param returned those that {@code shutdownNow} handed back
 * @param violationCount how many violations there were; {@code violations} holds the first few
 * @param threadDump where each thread stood, if the run hung
 */
public record StressReport(
        long submitted,
        long ran,
        long cancelled,
        long returned,
        long timedOut,
        long displaced,
        long rejected,
        long duplicated,
        long rounds,
        long picks,
        long rankedPicks,
        long preemptions,
        long violationCount,
        List<Violation> violations,
        @Nullable String threadDump,
        boolean partial) {
    /** The tasks that came to a proper end. */
    public long completed() {
        return ran + cancelled + returned + timedOut + displaced;
    }

    public long lost() {
        return Math.max(0, submitted - completed());
    }

    public boolean clean() {
        return violationCount == 0 && duplicated == 0 && submitted == completed();
    }
}
