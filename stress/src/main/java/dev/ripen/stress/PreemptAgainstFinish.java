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

/** A task that finishes as it is chosen for preemption is not requeued, and no other task is preempted in its place. */
@JCStressTest
@Outcome(
        id = "true, true, 2",
        expect = Expect.ACCEPTABLE,
        desc = "One keeps its task; the other finishes and takes the urgent one.")
@Outcome(expect = Expect.FORBIDDEN, desc = "A task was lost, repeated or needlessly preempted.")
@State
public class PreemptAgainstFinish {
    private final ExecutorCore core = ExecutorCores.of(2, 3);
    private final Submission kept = ExecutorCores.submitStepwise(core, ExecutorCores.LOW);
    private final Submission victim = ExecutorCores.submitStepwise(core, ExecutorCores.LOW);
    private final Submission urgent;

    public PreemptAgainstFinish() {
        ExecutorCores.nextTask(core, 0, null);
        ExecutorCores.nextTask(core, 1, null);
        urgent = ExecutorCores.submitStepwise(core, ExecutorCores.HIGH);
    }

    @Actor
    public void betweenSteps(ZZJ_Result result) {
        result.r1 = ExecutorCores.nextTask(core, 0, null) == kept;
    }

    @Actor
    public void finisher(ZZJ_Result result) {
        result.r2 = ExecutorCores.nextTask(core, 1, victim) == urgent;
    }

    @Arbiter
    public void count(ZZJ_Result result) {
        result.r3 = core.present();
    }
}
