package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** A worker that runs out of work as a task is submitted either gets the task or has its signal set. */
@JCStressTest
@Outcome(id = "true, .*", expect = Expect.ACCEPTABLE, desc = "The worker got the task.")
@Outcome(id = "false, true", expect = Expect.ACCEPTABLE, desc = "The worker found nothing, and was rung.")
@Outcome(expect = Expect.FORBIDDEN, desc = "The worker would sleep on the task for ever.")
@State
public class ParkAgainstSubmit {
    private final ExecutorCore core = ExecutorCores.of(1, 2);
    private final Submission first = ExecutorCores.submission(ExecutorCores.LOW);

    public ParkAgainstSubmit() {
        core.submit(first);
        ExecutorCores.nextTask(core, 0, null);
    }

    @Actor
    public void worker(ZZ_Result result) {
        result.r1 = ExecutorCores.nextTask(core, 0, first) != null;
    }

    @Actor
    public void submitter() {
        core.submit(ExecutorCores.submission(ExecutorCores.LOW));
    }

    @Arbiter
    public void signal(ZZ_Result result) {
        result.r2 = core.slots().get(0).signalled();
    }
}
