package dev.ripen.stress;

import dev.ripen.executor.internal.PermitCore;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZJ_Result;

/** Two closes of one permit free it once, and a request that comes meanwhile is not left waiting. */
@JCStressTest
@Outcome(id = "true, 1", expect = Expect.ACCEPTABLE, desc = "The newcomer holds the permit.")
@Outcome(expect = Expect.FORBIDDEN, desc = "A lost grant, or a second release.")
@State
public class CloseAgainstAcquire {
    private final PermitCore core = ExecutorCores.permits(3);
    private final Runnable holder =
            ExecutorCores.acquire(core, ExecutorCores.LOW).join();
    private CompletableFuture<Runnable> newcomer = new CompletableFuture<>();

    @Actor
    public void first() {
        holder.run();
    }

    @Actor
    public void second() {
        newcomer = ExecutorCores.acquire(core, ExecutorCores.LOW);
        holder.run();
    }

    @Arbiter
    public void count(ZJ_Result result) {
        result.r1 = newcomer.isDone();
        result.r2 = core.counts(ExecutorCores.LOW, false).running();
    }
}
