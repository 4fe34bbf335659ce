package dev.ripen.scenario.internal.sweep;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Runs in this process. Runs on real threads go one at a time, since they would disturb each other. */
final class LocalRunner implements Runner {
    @Override
    public String name() {
        return "local";
    }

    @Override
    public void run(List<RunRequest> orders, SweepContext setting, ObjIntConsumer<ReplicationResult> sink) {
        ParallelRunner cores = setting.engine() != EngineKind.VIRTUAL ? new ParallelRunner(1) : setting.cores();
        cores.each(
                orders.size(),
                i -> ReplicationResult.run(
                        orders.get(i).scenario(), orders.get(i).replication(), setting.context(), setting.engine()),
                sink);
    }
}
