package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A worker that gets a task sees all that its submitter did before. */
@JCStressTest
@Outcome(id = "-1", expect = Expect.ACCEPTABLE, desc = "The worker came first.")
@Outcome(id = "42", expect = Expect.ACCEPTABLE, desc = "The worker got the task, and its data.")
@Outcome(expect = Expect.FORBIDDEN, desc = "The worker saw the task without its data.")
@State
public class HandOff {
    private final ExecutorCore core = ExecutorCores.of(1, 1);
    private int payload;

    @Actor
    public void submitter() {
        payload = 42;
        core.submit(ExecutorCores.submission(ExecutorCores.LOW));
    }

    @Actor
    public void worker(I_Result result) {
        result.r1 = ExecutorCores.nextTask(core, 0, null) == null ? -1 : payload;
    }
}
