package dev.ripen.policies.internal.placement;

/** An average in which the past counts half after 32 ms, as in the kernel's per-entity load tracking. */
final class DecayingAverage {
    private static final double DECAY = Math.log(2) / 32e-3;

    private double value;
    private double input;
    private double time;

    double at(double now) {
        if (now > time) {
            value = input + (value - input) * Math.exp(DECAY * (time - now));
        }
        time = now;
        return value;
    }

    double input() {
        return input;
    }

    /** From now on it tends to this level. */
    void follow(double level, double now) {
        if (level != input) {
            at(now);
            input = level;
        }
    }

    /** Adds the history of a task that comes, or takes away that of one that goes. */
    void add(double amount, double now) {
        value = Math.max(0, at(now) + amount);
    }

    void rewind(double seconds) {
        time -= seconds;
    }
}
