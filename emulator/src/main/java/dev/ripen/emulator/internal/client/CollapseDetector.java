package dev.ripen.emulator.internal.client;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges one class's requests in windows of time, and looks for an unbroken run of bad ones. One thread calls at a time. */
final class CollapseDetector {
    private static final int FEWEST_REQUESTS = 30;
    /** The bad windows in a row that make a collapse: if the run ends in them, and if it recovers. */
    private static final int AT_THE_END = 5;

    private static final int IN_PASSING = 25;
    /** The counts at some time. */
    private record Mark(double time, long requests, long answered) {
        double answeredSince(Mark earlier) {
            return (double) (answered - earlier.answered) / (double) (requests - earlier.requests);
        }
    }

    private static final int MOST_PERIODS = 128;
    private static final Mark START = new Mark(0, 0, 0);
    private final double window;
    private Mark windowStart = START;
    private Mark lastGood = START;
    private int badWindows;
    private double surplusWaste;

    /** The window's requests that were short enough to be answered in time. The others say nothing of the queue. */
    private long answerable;

    private ClientReport.@Nullable Collapse passed;
    /** The end of one window in every {@code stride}. */
    private List<Mark> history = new ArrayList<>(List.of(START));

    private long stride = 1;
    private long windows;
    /** A window lasts at least so many seconds. */
    CollapseDetector(double window) {
        this.window = window;
    }

    void worked(double seconds, boolean wasted) {
        surplusWaste += wasted ? seconds : -seconds;
    }
    /** A request has had its answer or been given up, which makes these the totals. */
    void settled(double time, long requests, long answered, boolean shortEnough) {
        answerable += shortEnough ? 1 : 0;
        if (time - windowStart.time < window || requests - windowStart.requests < FEWEST_REQUESTS) {
            return;
        }
        Mark now = new Mark(time, requests, answered);
        if (2 * (answered - windowStart.answered) < answerable && surplusWaste >= 0) {
            badWindows++;
        } else if (answerable > 0) {
            if (passed == null && badWindows >= IN_PASSING) {
                passed = spell(windowStart.time);
            }
            badWindows = 0;
            lastGood = now;
        }
        windowStart = now;
        surplusWaste = 0;
        answerable = 0;
        if (++windows % stride == 0) {
            remember(now);
        }
    }

    List<ClientReport.Period> periods() {
        return IntStream.range(1, history.size())
                .mapToObj(i -> new ClientReport.Period(
                        history.get(i).time, history.get(i).answeredSince(history.get(i - 1))))
                .toList();
    }

    private void remember(Mark mark) {
        history.add(mark);
        if (history.size() > MOST_PERIODS) {
            history = IntStream.rangeClosed(0, MOST_PERIODS / 2)
                    .mapToObj(i -> history.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }
    /** The collapse in which the run ended, or else the first from which it recovered. */
    ClientReport.@Nullable Collapse found() {
        return badWindows >= AT_THE_END ? spell(Double.NaN) : passed;
    }

    private ClientReport.Collapse spell(double until) {
        return new ClientReport.Collapse(
                lastGood.time, until, lastGood.answeredSince(START), windowStart.answeredSince(lastGood));
    }
}
