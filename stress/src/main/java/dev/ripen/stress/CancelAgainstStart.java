package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZJ_Result;

/** A task is withdrawn or started, never both and never neither. */
@JCStressTest
@Outcome(id = "true, false, 0", expect = Expect.ACCEPTABLE, desc = "Withdrawn, and its place is free.")
@Outcome(id = "false, true, 1", expect = Expect.ACCEPTABLE, desc = "Started, and it holds its place.")
@Outcome(expect = Expect.FORBIDDEN, desc = "Both, neither, or a wrong count.")
@State
public class CancelAgainstStart {
    private final ExecutorCore core = ExecutorCores.of(1, 1);
    private final Submission submission = ExecutorCores.submitStepwise(core, ExecutorCores.LOW);

    @Actor
    public void canceller(ZZJ_Result result) {
        result.r1 = core.withdraw(submission);
    }

    @Actor
    public void worker(ZZJ_Result result) {
        result.r2 = ExecutorCores.nextTask(core, 0, null) != null;
    }

    @Arbiter
    public void count(ZZJ_Result result) {
        result.r3 = core.present();
    }
}
