package dev.ripen.emulator.internal.link;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** What the ends of a flow can do. */
interface FlowContext {
    LinkConfig linkConfig();

    double now();

    void at(double time, Runnable action);

    /** Hands a packet to the bottleneck. */
    void send(Flow sender, long number);

    /** A job begins now. */
    void open(JobRecord job);

    /** A job ends now. */
    void close(JobRecord job, JobRecord.Status status);
}
