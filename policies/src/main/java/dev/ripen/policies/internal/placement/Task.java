package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.bandwidth.ConstantBandwidthServer;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the machine remembers of a task. Its jobs are its bursts. */
final class Task {
    final DecayingAverage load = new DecayingAverage();

    /** Null while it sleeps. */
    @Nullable
    JobRecord job;

    /** The name under which its CPU's policy knows it, if any. */
    @Nullable
    String owner;

    TaskAttributes attributes = TaskAttributes.USUAL;

    @Nullable
    ConstantBandwidthServer reservation;

    ControlGroups.@Nullable Node group;
    double weight;
    int cpu = JobRecord.NO_SERVER;

    /** The CPU that it had before an earlier wake-up, and the one on which it last ran. */
    int recentCpu = JobRecord.NO_SERVER;

    int ranOn = JobRecord.NO_SERVER;

    double lastRan = Double.NEGATIVE_INFINITY;

    /** Whether it is kept off its CPU's queue until some budget comes back. */
    boolean held;

    /** By how much the clock had been set back, in all, when it fell asleep. */
    double rewound;

    void rewind(double seconds) {
        lastRan -= seconds;
        load.rewind(seconds);
        if (reservation != null) {
            reservation.rewind(seconds);
        }
    }

    JobRecord job() {
        return Objects.requireNonNull(job);
    }

    boolean waits() {
        return job().server == JobRecord.NO_SERVER;
    }

    boolean realTime() {
        return attributes.kind().realTime();
    }

    /** The lower goes first: deadline tasks are below 0, real-time ones below 100, and the others at 100. */
    double urgency() {
        if (reservation != null) {
            return -1 / (1 + Math.max(0, reservation.deadline()));
        }
        return realTime() ? 100 - attributes.priority() : 100;
    }
}
