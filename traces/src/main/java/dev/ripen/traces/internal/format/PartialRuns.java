package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.trace.JobRequest;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The pieces of SWF jobs that were checkpointed or swapped out. A job counts once: by its summary line if it has one, and
 * otherwise as the sum of its pieces.
 */
final class PartialRuns {
    /** The highest job number that is remembered, in 16 MB. */
    private static final int MAX_NUMBER = 1 << 27;

    private static final int MAX_HELD = 100_000;
    private static final String REASON = "partial run";

    /** A job, or a piece of one. */
    record Run(Timestamp arrival, double service, TraceBuilder.JobIdentity who, double waited, JobRequest request) {}

    private final TraceBuilder sink;
    private final BitSet summarised = new BitSet();
    private final Map<String, Run> held = new LinkedHashMap<>();
    private String lastSummary = "";

    PartialRuns(TraceBuilder sink) {
        this.sink = sink;
        sink.atEnd(() -> held.values().stream().takeWhile(run -> !sink.full()).forEach(this::hand));
    }

    /** Takes a line with this job number and status. */
    void add(String number, String status, Run run) {
        int bit = number.length() < 10 && number.chars().allMatch(c -> c >= '0' && c <= '9')
                ? Integer.parseInt(number)
                : -1;
        boolean fits = bit >= 0 && bit < MAX_NUMBER;
        if (!status.equals("2") && !status.equals("3") && !status.equals("4")) {
            hand(run);
            lastSummary = number;
            if (fits) {
                summarised.set(bit);
            }
            if (held.remove(number) != null) {
                sink.skip(REASON);
            }
        } else if (number.equals(lastSummary) || (fits && summarised.get(bit))) {
            sink.skip(REASON);
        } else {
            held.merge(number, run, (first, next) -> {
                sink.skip(REASON);
                return new Run(first.arrival, first.service + next.service, first.who, first.waited, first.request);
            });
            if (held.size() > MAX_HELD) {
                Iterator<Run> oldest = held.values().iterator();
                hand(oldest.next());
                oldest.remove();
            }
        }
    }

    private void hand(Run run) {
        sink.request(run.request);
        sink.job(run.arrival, run.service, run.who, run.waited);
    }
}
