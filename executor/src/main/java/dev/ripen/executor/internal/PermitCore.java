package dev.ripen.executor.internal;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.Outcome;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Grants permits in a policy's order. A permit is a job that cannot be preempted and holds a numbered server, and
 * whoever releases one starts the next.
 *
 * <p>Assumptions: any thread may call any method.
 *
 * <p>Safety: no permit is granted while as many are held as there are, and no future is told under the lock.
 *
 * <p>Progress: no holder of the lock leaves a permit free while a request could take it. The stress module holds these claims.
 */
public final class PermitCore extends QueueGuard {
    /** Runs an action later, on any thread. */
    public interface Alarm {
        void after(long nanos, Runnable action);
    }

    private final Alarm alarm;
    private final @Nullable Thread writer;
    private volatile int permits;
    // Guarded by the dispatch lock.
    private final BitSet taken = new BitSet();
    private int held;
    private double alarmDue = Double.POSITIVE_INFINITY;
    private @Nullable PermitRequest<?> firstGranted;
    private @Nullable PermitRequest<?> lastGranted;

    /** {@code policies} makes a fresh instance on each call, and {@code clock} gives nanoseconds. */
    public PermitCore(
            Supplier<Policy> policies,
            PoolLimits limits,
            @Nullable TraceRecorder recorder,
            LongSupplier clock,
            Alarm alarm) {
        super(policies, limits, new Observers(null, recorder, Observers.NONE.dropped()), clock);
        this.alarm = alarm;
        permits = limits.workers();
        writer = recorder == null ? null : new Thread(recorder::writeUntilEnd, "ripen-recorder of a limiter");
        if (writer != null) {
            writer.setDaemon(true);
            writer.start();
        }
    }

    /** Asks for a permit. {@code wrap} makes one from the action that gives it back. */
    public <P> CompletableFuture<P> acquireAsync(TaskTerms terms, Function<Runnable, P> wrap) {
        PermitRequest<P> request = new PermitRequest<>(this, terms, false, wrap);
        if (grantedAtOnce(request)) {
            request.grant();
        } else {
            join(request);
        }
        return request;
    }

    /** Waits for a permit, or throws {@link RejectedExecutionException}. */
    public <P> P acquire(TaskTerms terms, Function<Runnable, P> wrap) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        PermitRequest<P> request = new PermitRequest<>(this, terms, true, wrap);
        if (grantedAtOnce(request)) {
            return request.permit();
        }
        join(request);
        try {
            GrantChain.flush();
            return request.get();
        } catch (InterruptedException e) {
            request.cancel(false);
            request.run();
            throw e;
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNull(e.getCause());
            throw cause instanceof RejectedExecutionException refusal
                    ? refusal
                    : new RejectedExecutionException(cause.getMessage(), cause);
        }
    }

    public int permits() {
        return permits;
    }
    /** Changes the number of permits. Those that are held stay valid. */
    public void setPermits(int count) {
        visit(() -> {
            if (count > limits.workers()) {
                grow(count);
            }
            permits = count;
            return count;
        });
    }

    /** Closes, and refuses every waiting request. If no permit is held, it also waits for the trace to be written. */
    public void stop() {
        close();
        visit(() -> {
            for (TaskRegistry.ExecutorJob entry : queue.all()) {
                if (queue.waits(entry)) {
                    queue.dismiss(new Dismissal(entry.submission(), this::closed));
                    queue.remove(entry, Outcome.CANCELLED);
                }
            }
            return held;
        });
        if (writer != null && isDrained()) {
            try {
                writer.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Takes out a request, whether it waits or holds a permit. It does nothing to one that has left. */
    void release(Submission submission) {

        boolean alone = false;
        lock.lockPromptly();
        try {
            if (submission.entry == null) {
                return;
            }
            if (!damaged && present() == held) {
                queue.tick();
                alone = leave(submission);
            }
        } catch (StackOverflowError e) {
            damaged = true;
            throw e;
        } catch (Throwable thrown) {
            noteDamage(thrown);
        } finally {
            lock.unlock();
        }
        if (!alone) {
            visit(() -> leave(submission));
        }
    }

    @Override
    void wakeServers() {
        if (recorder != null && isDrained()) {
            recorder.end();
        }
    }

    @Override
    void tasksWait() {
        while (held < permits && queue.hasRunnable()) {
            PermitRequest<?> request = startNext();
            if (lastGranted == null) {
                firstGranted = request;
            } else {
                lastGranted.nextGranted = request;
            }
            lastGranted = request;
        }
    }

    @Override
    void rebuilt() {
        taken.clear();
        for (int server = 0; server < limits.workers(); server++) {
            taken.set(server, queue.runningOn(server) != null);
        }
        held = taken.cardinality();
    }

    @Override
    void unlockAndTell() {
        PermitRequest<?> granted = firstGranted;
        firstGranted = null;
        lastGranted = null;
        double due = queue.nextTimeout();
        double delay = due - queue.time();
        boolean sooner = due < alarmDue;
        alarmDue = Math.min(alarmDue, due);
        super.unlockAndTell();
        if (sooner) {
            alarm.after((long) Math.ceil(delay * 1e9), () -> ring(due));
        }
        while (granted != null) {
            PermitRequest<?> request = granted;
            granted = request.nextGranted;
            request.nextGranted = null;
            if (request.blocking) {
                request.grant();
            } else {
                GrantChain.grant(request);
            }
        }
        for (Dismissal late = queue.timedOut.poll(); late != null; late = queue.timedOut.poll()) {
            late.tell(dropped);
        }
    }

    /** The short way when nobody waits, which tells no future. It spares the check of the stack, so it survives an overflow instead. */
    @SuppressWarnings("FutureReturnValueIgnored") // the request that starts is the caller's own
    private boolean grantedAtOnce(PermitRequest<?> request) {
        Submission submission = request.submission;

        lock.lockPromptly();
        try {
            if (damaged || held >= permits || present() != held || held >= limits.capacity()) {
                return false;
            }
            queue.tick();
            if (!queue.offerAlone(submission) || !queue.hasRunnable()) {
                return false;
            }
            startNext();
            return true;
        } catch (StackOverflowError e) {
            damaged = true;
            request.abandoned = true;
            throw e;
        } catch (Throwable thrown) {
            noteDamage(thrown);
            return false;
        } finally {
            lock.unlock();
        }
    }

    private void join(PermitRequest<?> request) {
        Submission submission = request.submission;
        boolean accepted = visit(() -> {
            boolean placed = submission.sequence != 0 || queue.offerAlone(submission);
            if (!placed) {
                queue.reject(submission);
            }
            return placed;
        });
        if (!accepted) {
            request.fail(
                    isClosed()
                            ? closed()
                            : new RejectedExecutionException(
                                    limits.limits().containsKey(submission.classIndex())
                                            ? "the limiter is full, or the class is at its limit"
                                            : "the limiter is full"));
        }
    }

    private PermitRequest<?> startNext() {
        int server = taken.nextClearBit(0);
        Submission next =
                Objects.requireNonNull(queue.serving(server, queue.scheduler().start(server, queue.time())));
        taken.set(server);
        held++;
        picked();
        return (PermitRequest<?>) next.work();
    }

    private boolean leave(Submission submission) {
        TaskRegistry.ExecutorJob entry = submission.entry;
        if (entry != null && !queue.withdraw(submission)) {
            taken.clear(entry.server);
            held--;
            queue.finish(entry.server);
        }
        return true;
    }

    private void ring(double due) {
        visit(() -> {
            alarmDue = alarmDue == due ? Double.POSITIVE_INFINITY : alarmDue;
            return due;
        });
    }

    private RejectedExecutionException closed() {
        return new RejectedExecutionException("the limiter has been closed", failure());
    }
}
