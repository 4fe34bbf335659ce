package dev.ripen.policies.internal.queue;

import dev.ripen.policies.Job;

/** A job of one second that has not run, for tests that drive a policy or a queue by hand. */
public record Waiter(long id, int classIndex, String owner, double arrival) implements Job {
    @Override
    public double service() {
        return 1;
    }

    @Override
    public double attained(double now) {
        return 0;
    }

    @Override
    public double runningSince() {
        return 0;
    }
}
