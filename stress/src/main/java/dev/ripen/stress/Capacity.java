package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Of two submitters who race for the last place, exactly one gets it. */
@JCStressTest
@Outcome(id = "true, false", expect = Expect.ACCEPTABLE, desc = "The first got the place.")
@Outcome(id = "false, true", expect = Expect.ACCEPTABLE, desc = "The second got the place.")
@Outcome(expect = Expect.FORBIDDEN, desc = "Both did, or neither.")
@State
public class Capacity {
    private final ExecutorCore core = ExecutorCores.of(1, 1);

    @Actor
    public void first(ZZ_Result result) {
        result.r1 = core.submit(ExecutorCores.submission(ExecutorCores.LOW));
    }

    @Actor
    public void second(ZZ_Result result) {
        result.r2 = core.submit(ExecutorCores.submission(ExecutorCores.HIGH));
    }
}
