package dev.ripen.stress;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.PermitCore;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.Submission;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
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

    /** A timeout against a start: the task runs or times out, never both and never neither. */
    public static class TimeoutAgainstStart {
        private final AtomicLong clock = new AtomicLong();
        private final ExecutorCore core = ExecutorCores.of(PoolLimits.of(2, 1, 2), clock::get);

        public TimeoutAgainstStart() {
            core.submit(new Submission(() -> {}, new TaskTerms(ExecutorCores.LOW, null, 1, 1)));
        }

        @Operation
        public void timePasses() {
            clock.set(2_000_000_000L);
        }

        @Operation(nonParallelGroup = "worker")
        public boolean start() {
            return ExecutorCores.nextTask(core, 0, null) != null;
        }

        @Operation
        public long timedOut() {
            return ExecutorCores.ended(core, Outcome.TIMED_OUT);
        }
    }

    /** A cancellation against a displacement: the waiting task has one outcome, and its place goes to one newcomer. */
    public static class CancelAgainstDisplacement {
        private final ExecutorCore core =
                ExecutorCores.of(new PoolLimits(2, 1, 1, Map.of(), Map.of(), Set.of(ExecutorCores.HIGH)), () -> 0);
        private final Submission low = ExecutorCores.submitStepwise(core, ExecutorCores.LOW);

        @Operation
        public boolean cancel() {
            return core.withdraw(low);
        }

        @Operation
        public boolean displace() {
            return core.submit(ExecutorCores.submission(ExecutorCores.HIGH));
        }

        @Operation
        public long displaced() {
            return ExecutorCores.ended(core, Outcome.DISPLACED);
        }
    }

    /** A change of policy against submissions: no task is lost, and each pick follows the policy of its moment. */
    public static class SetPolicyAgainstSubmit {
        private final ExecutorCore core = ExecutorCores.of(1, 10);
        private final Policy reversed = ExecutorCores.reversed();
        private final AtomicBoolean changed = new AtomicBoolean();
        private Submission held;

        public SetPolicyAgainstSubmit() {
            core.submit(ExecutorCores.submission(ExecutorCores.LOW));
        }

        @Operation(nonParallelGroup = "operator")
        public void setPolicy() {
            if (!changed.getAndSet(true)) {
                core.setPolicy(() -> reversed);
            }
        }

        @Operation
        public boolean submit() {
            return core.submit(ExecutorCores.submission(ExecutorCores.HIGH));
        }

        @Operation(nonParallelGroup = "worker")
        public int take() {
            held = ExecutorCores.nextTask(core, 0, held);
            return held == null ? -1 : held.classIndex();
        }
    }

    /** Closes, requests and a change in the permits: each grant follows the policy and the number of its moment. */
    public static class Permits {
        private final PermitCore core = ExecutorCores.permits(3);
        private final Runnable holder =
                ExecutorCores.acquire(core, ExecutorCores.LOW).join();

        public Permits() {
            ExecutorCores.acquire(core, ExecutorCores.LOW);
        }

        @Operation
        public void close() {
            holder.run();
        }

        @Operation
        public boolean refused() {
            return ExecutorCores.acquire(core, ExecutorCores.HIGH).isCompletedExceptionally();
        }

        @Operation
        public void grow() {
            core.setPermits(2);
        }

        @Operation
        public long held() {
            return core.counts(ExecutorCores.HIGH, false).running();
        }
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Permits.class,
                Shutdown.class,
                Dispatch.class,
                TimeoutAgainstStart.class,
                CancelAgainstDisplacement.class,
                SetPolicyAgainstSubmit.class
            })
    void isLinearizable(Class<?> operations) {
        // The lock spins 64 times before it tries again, which the default bound would take for a hang.
        // So it would the recursion of StackRoom, which shares nothing.
        new ModelCheckingOptions()
                .loopBound(1000)
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses("dev.ripen.executor.internal.StackRoom")
                        .allMethods()
                        .ignore())
                .threads(3)
                .actorsPerThread(2)
                .actorsBefore(0)
                .actorsAfter(1)
                .iterations(3)
                .invocationsPerIteration(60)
                .check(operations);
    }
}
