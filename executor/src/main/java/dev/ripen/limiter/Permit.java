package dev.ripen.limiter;

/** The right to run, from a {@link PolicyLimiter}. Any thread may close it, and a second close does nothing. */
public final class Permit implements AutoCloseable {
    private final Runnable release;

    Permit(Runnable release) {
        this.release = release;
    }
    /** Gives the permit back. The next request is granted on this thread, which runs the stages that depend on it. */
    @Override
    public void close() {
        release.run();
    }
}
