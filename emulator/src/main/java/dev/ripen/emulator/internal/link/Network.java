package dev.ripen.emulator.internal.link;

import dev.ripen.emulator.internal.core.Task;

/** What the ends of a flow can do. */
interface Network {
    Wire wire();

    double now();

    void at(double time, Runnable action);

    /** Hands a packet to the bottleneck. */
    void send(Sender sender, long number);

    /** A job begins now. */
    void open(Task job);

    /** A job ends now. */
    void close(Task job, Task.Fate fate);
}
