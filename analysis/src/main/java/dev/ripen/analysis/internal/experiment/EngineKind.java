package dev.ripen.analysis.internal.experiment;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.Locale;

/** The values of {@code --engine}. */
public enum EngineKind {
    THREADS,
    VIRTUAL,
    EXECUTOR;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Refuses threads for a kind of system that exists only in virtual time. */
    public void requireVirtual(String system) {
        if (this != VIRTUAL) {
            throw new InputException("a " + system + " runs only in virtual time; leave " + Remedy.ENGINE
                    + " out, or use " + Remedy.ENGINE + " virtual");
        }
    }
}
