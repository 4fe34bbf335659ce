package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Findings;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.emulator.internal.executor.StepsFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/** A stress task. It notices if it is run twice, on two workers at once, or after it was handed back. */
final class Chore implements Runnable {
    private static final long PAUSE_NANOS = 50_000;

    /** Thrown on purpose, to show that a throwing task costs no worker. */
    static final class Planned extends RuntimeException {
        Planned() {
            super("a planned failure", null, false, false);
        }
    }

    /** What a chore does besides being counted. */
    enum Mischief {
        NONE,
        PAUSE,
        THROW
    }

    private final Ledger ledger;
    private final Findings findings;
    private final Mischief mischief;
    private final AtomicInteger stepsLeft;
    private final AtomicBoolean onWorker = new AtomicBoolean();
    private final AtomicBoolean ended = new AtomicBoolean();

    Chore(Ledger ledger, Findings findings, int steps, Mischief mischief) {
        this.ledger = ledger;
        this.findings = findings;
        this.mischief = mischief;
        stepsLeft = new AtomicInteger(steps);
    }

    /** The chore as a future, which it follows into cancellation. */
    final class Stepwise extends StepsFuture {
        Stepwise() {
            super(Chore.this::step);
        }

        Chore chore() {
            return Chore.this;
        }

        @Override
        protected void done() {
            if (isCancelled()) {
                end(ledger.cancelled);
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
        end(ledger.returned);
    }

    private boolean step() {
        if (!onWorker.compareAndSet(false, true)) {
            duplicate("a task was on two workers at once");
        }
        if (mischief == Mischief.PAUSE) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        int left = stepsLeft.decrementAndGet();
        onWorker.set(false);
        if (left < 0) {
            duplicate("a task ran again after its end");
        } else if (left == 0) {
            end(ledger.ran);
            if (mischief == Mischief.THROW) {
                throw new Planned();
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
        ledger.duplicated.increment();
        findings.add(Violation.Kind.DUPLICATED, message);
    }
}
