package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.Submission;
import java.util.List;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Three threads at once, which jcstress cannot run on two cores: every interleaving must equal some sequential order. */
public class ExecutorCoreLinearizabilityTest {
    /** Submissions against a shutdown: whatever is accepted is handed back, once. */
    public static class Shutdown {
        private final ExecutorCore core = ExecutorCores.of(1, 2);

        @Operation
        public boolean submit() {
            return core.submit(ExecutorCores.submission(ExecutorCores.LOW));
        }

        @Operation
        public int stop() {
            return core.stop().size();
        }
    }

    /** Two workers against a canceller, over three tasks: each task goes to one of them, in the policy's order. */
    public static class Dispatch {
        private final ExecutorCore core = ExecutorCores.of(2, 3);
        private final List<Submission> submissions = List.of(
                ExecutorCores.submitStepwise(core, ExecutorCores.LOW),
                ExecutorCores.submitStepwise(core, ExecutorCores.HIGH),
                ExecutorCores.submitStepwise(core, ExecutorCores.LOW));
        private final Submission[] held = new Submission[2];

        @Operation(nonParallelGroup = "first")
        public int first() {
            return finishAndTake(0);
        }

        @Operation(nonParallelGroup = "second")
        public int second() {
            return finishAndTake(1);
        }

        @Operation
        public boolean cancelLow() {
            return core.withdraw(submissions.get(0));
        }

        @Operation
        public boolean cancelHigh() {
            return core.withdraw(submissions.get(1));
        }

        private int finishAndTake(int worker) {
            held[worker] = ExecutorCores.nextTask(core, worker, held[worker]);
            return held[worker] == null ? -1 : submissions.indexOf(held[worker]);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Shutdown.class, Dispatch.class})
    void isLinearizable(Class<?> operations) {
        // The lock spins 64 times before it tries again, which the default bound would take for a hang.
        new ModelCheckingOptions()
                .loopBound(1000)
                .threads(3)
                .actorsPerThread(2)
                .actorsBefore(0)
                .actorsAfter(1)
                .iterations(5)
                .invocationsPerIteration(200)
                .check(operations);
    }
}
