package dev.ripen.emulator.internal.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one class's requests in a whole run. It counts those that were answered or given up for good.
 *
 * @param wastedWork the seconds of service that went to attempts whose client got no answer from them
 * @param discarded the abandoned jobs that were taken out, and the retries that were not made, to keep memory bounded
 * @param abandonedLeft the abandoned jobs that were still there at the end
 */
public record ClientReport(
        int classIndex,
        long requests,
        long answered,
        long attempts,
        double usefulWork,
        double wastedWork,
        long discarded,
        long abandonedLeft,
        @Nullable Collapse collapse,
        List<Period> overTime) {
    /** The share answered of the requests that ended between the last period's end and this one's. */
    public record Period(double end, double answered) {}
    /**
     * A long stretch in which most requests went unanswered and most work was wasted.
     *
     * @param until when it ended; NaN if it lasted to the end of the run
     * @param answeredBefore the share of the earlier requests that were answered
     */
    public record Collapse(double at, double until, double answeredBefore, double answeredDuring) {
        public boolean lasts() {
            return Double.isNaN(until);
        }
    }

    public double attemptsPerRequest() {
        return (double) attempts / (double) requests;
    }
    /** The share of the class's service that was wasted. */
    public double wasted() {
        return wastedWork / (usefulWork + wastedWork);
    }
}
