package dev.ripen.policies.internal.linux;

import org.jspecify.annotations.Nullable;

/** A task of the O(1) scheduler, with the rules that concern it alone. A lower priority is better. */
final class O1Task extends SchedEntity {
    static final int BEST = 100;
    static final int WORST = 139;
    static final long MAX_SLEEP = 1000 * LinuxPolicy.MILLI;

    private static final long BONUS_STEP = 100 * LinuxPolicy.MILLI;

    private final long tick;

    long sleepAverage;
    int priority;
    long sliceLeft;

    /** What is left until the next reschedule, which for an interactive task may come inside its slice. */
    long turnLeft;

    /** The time run since the last reschedule. */
    long ran;

    /** Whether its slice ran out and it belongs in the expired array. */
    boolean expired;

    /** Whether the wait for its first pick since {@link #wokeAt} will count as sleep. */
    boolean owedCredit;

    long wokeAt;

    /** Where it last waited. */
    @Nullable
    PriorityArray array;

    O1Task(int nice, long tick) {
        this.nice = nice;
        this.tick = tick;
        sliceLeft = slice();
        rank();
    }

    int staticPriority() {
        return 120 + nice;
    }

    long slice() {
        long base = (nice < 0 ? 400 : 100) * LinuxPolicy.MILLI / tick;
        return tick * Math.max(base * (140 - staticPriority()) / 20, Math.max(1, 5 * LinuxPolicy.MILLI / tick));
    }

    int bonus() {
        return (int) (sleepAverage / BONUS_STEP);
    }

    boolean interactive() {
        return priority <= staticPriority() - delta();
    }

    long ceiling() {
        return (delta() + 6) * BONUS_STEP - tick;
    }

    long granularity() {
        return (10 * LinuxPolicy.MILLI) << (Math.max(10 - bonus(), 1) - 1);
    }

    /** Brings the priority up to date with the bonus. */
    void rank() {
        priority = Math.max(BEST, Math.min(WORST, staticPriority() + 5 - bonus()));
    }

    /** Credits a sleep, and says whether it was so long that it only led to the ceiling. */
    boolean credit(long slept) {
        boolean jumps = slept > ceiling() && sleepAverage < ceiling();
        sleepAverage = Math.min(MAX_SLEEP, jumps ? ceiling() : sleepAverage + Math.min(slept, MAX_SLEEP));
        rank();
        return jumps;
    }

    /** Pays for the time run, as at every reschedule. */
    void pay() {
        sleepAverage = Math.max(0, sleepAverage - Math.min(ran, MAX_SLEEP) / Math.max(bonus(), 1));
        ran = 0;
    }

    void startTurn(int servers) {
        long granule = granularity() * servers;
        long untilGranule = granule - Math.floorMod(slice() - sliceLeft, granule);
        turnLeft = interactive() && sliceLeft - untilGranule >= granule ? untilGranule : sliceLeft;
    }

    void run(long time) {
        sliceLeft -= time;
        turnLeft -= time;
        ran += time;
    }

    private int delta() {
        return (nice + 20) / 4 - 3;
    }
}
