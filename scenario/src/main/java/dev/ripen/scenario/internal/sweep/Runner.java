package dev.ripen.scenario.internal.sweep;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** Where a sweep's runs take place. Runners other than the local one are found through {@link ServiceLoader}. */
public interface Runner {
    /** One run to make. */
    record RunRequest(ConfigNode scenario, int replication) {}

    /**
     * What all the runs share.
     *
     * @param plugins the jars that the context's outside policies came from
     * @param cores of this machine
     */
    record SweepContext(ParseContext context, List<Path> plugins, EngineKind engine, ParallelRunner cores) {}

    /** The value of {@code --runner}. */
    String name();

    /**
     * Hands over each trial once, with the index of its order, on the calling thread and as soon as it is finished.
     *
     * @throws CancellationException if the caller is interrupted
     */
    void run(List<RunRequest> orders, SweepContext setting, ObjIntConsumer<ReplicationResult> sink);

    static Runner named(String name) {
        return Stream.concat(
                        Stream.of(new LocalRunner()),
                        ServiceLoader.load(Runner.class).stream().map(ServiceLoader.Provider::get))
                .filter(runner -> runner.name().equals(name))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                Remedy.RUNNER + " " + name
                                        + ": this jar has no such runner; use local, or give ripen-spark.jar to spark-submit (see spark/README.md)"));
    }
}
