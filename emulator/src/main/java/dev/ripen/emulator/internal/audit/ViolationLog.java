package dev.ripen.emulator.internal.audit;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The last few events of a run, and the violations found in it with the events around them.
 *
 * <p>One thread at a time notes events. Any thread may add and list violations.
 */
public final class ViolationLog {
    private static final int BEFORE = 12;
    private static final int AFTER = 4;

    /** One fault tends to cause many, so only the first few are kept in full. All are counted. */
    private static final int KEPT = 10;

    private final String[] what = new String[BEFORE];
    private final long[] job = new long[BEFORE];
    private final int[] server = new int[BEFORE];
    private final double[] time = new double[BEFORE];
    private long events;

    private final List<Violation> kept = new CopyOnWriteArrayList<>();
    private final AtomicLong count = new AtomicLong();
    private volatile long followUntil;

    /** Notes an event. A negative job or server stands for none. */
    void note(String event, long jobId, int serverIndex, double now) {
        int at = (int) (events++ % BEFORE);
        what[at] = event;
        job[at] = jobId;
        server[at] = serverIndex;
        time[at] = now;
        if (events <= followUntil) {
            kept.stream()
                    .filter(violation -> violation.events().size() < BEFORE + AFTER)
                    .forEach(violation -> violation.events().add(describe(events - 1, "  ")));
        }
    }

    /** Records a violation at the latest event. */
    public void add(Violation.Kind kind, String message) {
        if (count.incrementAndGet() <= KEPT) {
            long end = events;
            List<String> around = new CopyOnWriteArrayList<>();
            for (long event = Math.max(0, end - BEFORE); event < end; event++) {
                around.add(describe(event, event == end - 1 ? "> " : "  "));
            }
            kept.add(new Violation(kind, message, around));
            followUntil = end + AFTER;
        }
    }

    public long count() {
        return count.get();
    }

    /** The first few violations. */
    public List<Violation> violations() {
        return List.copyOf(kept);
    }

    private String describe(long event, String mark) {
        int at = (int) (event % BEFORE);
        return String.format(
                Locale.ROOT,
                "%s%.9f s  %s%s%s",
                mark,
                time[at],
                job[at] < 0 ? "" : "job " + job[at] + " ",
                String.valueOf(what[at]).toLowerCase(Locale.ROOT),
                server[at] < 0 ? "" : " on worker " + server[at]);
    }
}
