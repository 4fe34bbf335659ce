package dev.ripen.policies.internal.bandwidth;

/** CPU time that running jobs use up, and that comes back in periods. One thread calls at a time. */
public interface Budget {
    /** From now on, so many more CPUs draw on it; or fewer, if that is negative. */
    void draw(double cpus, double now);

    boolean spent(double now);

    /** When it comes back if it is spent, and otherwise when to look again; perhaps never. */
    double nextChange(double now);

    /** The clock has been set back. */
    void rewind(double seconds);
}
