package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import org.HdrHistogram.Histogram;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** A snapshot of the waits holds a wait that is being recorded either wholly or not at all. */
@JCStressTest
@Outcome(id = "0, 0", expect = Expect.ACCEPTABLE, desc = "Taken before.")
@Outcome(id = "1, 1", expect = Expect.ACCEPTABLE, desc = "Taken after.")
@Outcome(expect = Expect.FORBIDDEN, desc = "The total and the bucket disagree.")
@State
public class SnapshotAgainstRecord {
    private final ExecutorCore core = ExecutorCores.of(1, 1);

    public SnapshotAgainstRecord() {
        core.submit(ExecutorCores.submission(ExecutorCores.LOW));
    }

    @Actor
    public void worker() {
        ExecutorCores.nextTask(core, 0, null);
    }

    @Actor
    public void reader(JJ_Result result) {
        Histogram waits = core.counts(ExecutorCores.LOW, true).waits();
        result.r1 = waits.getTotalCount();
        result.r2 = waits.getCountAtValue(0);
    }
}
