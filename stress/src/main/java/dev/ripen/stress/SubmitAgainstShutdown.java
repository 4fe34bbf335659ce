package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZIJ_Result;

/** A task submitted during {@code shutdownNow} is refused or handed back, and never stranded. */
@JCStressTest
@Outcome(id = "false, 0, 0", expect = Expect.ACCEPTABLE, desc = "Refused.")
@Outcome(id = "true, 1, 0", expect = Expect.ACCEPTABLE, desc = "Accepted, and handed back.")
@Outcome(expect = Expect.FORBIDDEN, desc = "Accepted and stranded, or refused and kept.")
@State
public class SubmitAgainstShutdown {
    private final ExecutorCore core = ExecutorCores.of(1, 1);

    @Actor
    public void submitter(ZIJ_Result result) {
        result.r1 = core.submit(ExecutorCores.submission(ExecutorCores.LOW));
    }

    @Actor
    public void stopper(ZIJ_Result result) {
        result.r2 = core.stop().size();
    }

    @Arbiter
    public void count(ZIJ_Result result) {
        result.r3 = core.present();
    }
}
