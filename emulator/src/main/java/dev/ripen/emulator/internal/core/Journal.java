package dev.ripen.emulator.internal.core;

/** Hears of every change to who waits and who runs, in order and from one thread at a time. */
public interface Journal {
    /** What happened to a job. */
    enum Event {
        ARRIVED,
        STARTED,
        PREEMPTED,
        FINISHED,
        REMOVED
    }

    /** The task is lent for this call only. */
    void record(Event event, Task task, int server, double now);
}
