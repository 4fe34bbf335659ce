package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.emulator.internal.audit.ViolationLog;
import dev.ripen.executor.internal.StepsFuture;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A stress task. It notices if it is run twice, on two workers at once, or after it was handed back. */
final class StressTask implements Runnable {
    private static final long PAUSE_NANOS = 50_000;

    /** Thrown on purpose, to show that a throwing task costs no worker. */
    static final class InjectedException extends RuntimeException {
        InjectedException() {
            super("a planned failure", null, false, false);
        }
    }

    /** What a task does besides being counted. */
    enum InjectedFault {
        NONE,
        PAUSE,
        THROW
    }

    private final StressCounters counters;
    private final ViolationLog findings;
    private final InjectedFault fault;
    private final AtomicInteger stepsLeft;
    private final AtomicBoolean onWorker = new AtomicBoolean();
    private final AtomicBoolean ended = new AtomicBoolean();

    StressTask(StressCounters counters, ViolationLog findings, int steps, InjectedFault fault) {
        this.counters = counters;
        this.findings = findings;
        this.fault = fault;
        stepsLeft = new AtomicInteger(steps);
    }

    /** The task as a future, which it follows into cancellation. */
    final class Stepwise extends StepsFuture {
        Stepwise() {
            super(StressTask.this::step);
        }

        StressTask task() {
            return StressTask.this;
        }

        @Override
        protected void done() {
            super.done();
            try {
                get();
            } catch (CancellationException e) {
                end(counters.cancelled);
            } catch (ExecutionException | InterruptedException e) {
                dropped(e.getCause());
            }
        }
    }

    @Override
    public void run() {
        step();
    }

    boolean ended() {
        return ended.get();
    }

    /** It came back from {@code shutdownNow}, so it must never run. */
    void handedBack() {
        if (stepsLeft.getAndSet(0) <= 0 || onWorker.get()) {
            duplicate("a task was handed back although it had run");
        }
        end(counters.returned);
    }

    /** The executor says that it will not run, or will not go on. */
    void dropped(@Nullable Throwable cause) {
        if (cause instanceof TimeoutException || cause instanceof RejectedExecutionException) {
            if (stepsLeft.getAndSet(0) <= 0 || onWorker.get()) {
                duplicate("a task timed out or was displaced although it had run");
            }
            end(cause instanceof TimeoutException ? counters.timedOut : counters.displaced);
        }
    }

    private boolean step() {
        if (!onWorker.compareAndSet(false, true)) {
            duplicate("a task was on two workers at once");
        }
        if (fault == InjectedFault.PAUSE) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        int left = stepsLeft.decrementAndGet();
        onWorker.set(false);
        if (left < 0) {
            duplicate("a task ran again after its end");
        } else if (left == 0) {
            end(counters.ran);
            if (fault == InjectedFault.THROW) {
                throw new InjectedException();
            }
        }
        return left > 0;
    }

    /** A cancellation may race with the last step, so only the first end counts. */
    private void end(LongAdder how) {
        if (ended.compareAndSet(false, true)) {
            how.increment();
        }
    }

    private void duplicate(String message) {
        counters.duplicated.increment();
        findings.add(Violation.Kind.DUPLICATED, message);
    }
}
