package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.run.RunListeners;
import java.util.List;
import java.util.function.Predicate;

/** A system with its workload, ready to be predicted or run. It is immutable, and may be run from several threads. */
public interface Experiment extends AutoCloseable {
    List<String> classes();

    RunPlan plan();

    /** The user's own claims. */
    List<Target> expectations();

    Experiment withPlan(RunPlan plan);

    /** Whether the jobs are a fixed set, all of which count. Otherwise they sample a steady state, after a warm-up. */
    default boolean finite() {
        return false;
    }

    /** Whether the measurements so far have the precision that the plan asks for, if it asks for one. */
    default Predicate<Measurements> stoppingRule() {
        if (plan().precision().isEmpty()) {
            return measured -> false;
        }
        SamplingModel model = samplingModel();
        return measured -> plan().preciseEnough(measured, model)
                || plan().unreachable(classes(), model).isPresent() && measured.completed() >= plan().expectedJobs();
    }

    /** The engine that {@code run} uses when the user names none. */
    EngineKind defaultEngine();

    /** What theory says, including the results that it would be natural to expect here but that do not apply. */
    List<Prediction> predict();

    /** The same, followed by the exact percentiles and shares, which take far longer to work out. */
    default List<Prediction> predictWithTails() {
        return predict();
    }

    /** What must be known to set {@link #predict} beside a measurement. */
    default List<String> predictionNotes() {
        return List.of();
    }

    /** What theory says that no metric measures. */
    default List<Table> predictTables() {
        return List.of();
    }

    /** How well a run of some length can measure each metric. */
    SamplingModel samplingModel();

    Result run(EngineKind engine, RunListeners listeners);

    /** Releases what it has loaded, such as a trace. Its variants share that. */
    @Override
    default void close() {}
}
