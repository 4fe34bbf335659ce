package dev.ripen.analysis.internal.experiment;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.threads.Pacing;
import dev.ripen.emulator.internal.threads.ThreadedEngine;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import java.util.Locale;

/** The values of {@code --engine}. */
public enum EngineKind {
    THREADS,
    VIRTUAL;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Engine create(Pacing pacing) {
        return this == THREADS ? new ThreadedEngine(pacing) : new VirtualEngine();
    }
}
