package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.emulator.internal.run.Probes;
import java.util.List;

/** A system with its workload, ready to be predicted or run. It is immutable, and may be run from several threads. */
public interface Experiment extends AutoCloseable {
    List<String> classes();

    RunPlan plan();

    Experiment withPlan(RunPlan plan);

    /** The engine that {@code run} uses when the user names none. */
    EngineKind defaultEngine();

    /** What theory says, including the results that it would be natural to expect here but that do not apply. */
    List<Prediction> predict();

    /** What theory says that no metric measures. */
    default List<Table> predictTables() {
        return List.of();
    }

    Result run(EngineKind engine, Probes probes);

    /** Releases what it has loaded, such as a trace. Its variants share that. */
    @Override
    default void close() {}
}
