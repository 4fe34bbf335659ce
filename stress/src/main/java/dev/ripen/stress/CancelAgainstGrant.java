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

/** A request is cancelled or granted, and a grant that loses the race is given back. */
@JCStressTest
@Outcome(id = "true, 0", expect = Expect.ACCEPTABLE, desc = "Cancelled, and the permit is free.")
@Outcome(id = "false, 1", expect = Expect.ACCEPTABLE, desc = "Granted, and it holds the permit.")
@Outcome(expect = Expect.FORBIDDEN, desc = "A permit leaked, or was taken from its holder.")
@State
public class CancelAgainstGrant {
    private final PermitCore core = ExecutorCores.permits(3);
    private final Runnable holder =
            ExecutorCores.acquire(core, ExecutorCores.LOW).join();
    private final CompletableFuture<Runnable> waiter = ExecutorCores.acquire(core, ExecutorCores.LOW);

    @Actor
    public void canceller(ZJ_Result result) {
        result.r1 = waiter.cancel(false);
    }

    @Actor
    public void releaser() {
        holder.run();
    }

    @Arbiter
    public void count(ZJ_Result result) {
        result.r2 = core.present();
    }
}
