package dev.ripen.emulator.internal.run;

/** Runs a queue. An interrupt of the calling thread ends the run early, with a partial outcome. */
public interface Engine {
    /** The value of {@code --engine}. */
    String name();

    RunOutput run(RunConfig config, RunListeners listeners);
}
