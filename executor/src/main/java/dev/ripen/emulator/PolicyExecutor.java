package dev.ripen.emulator;

import dev.ripen.executor.internal.Arguments;
import dev.ripen.executor.internal.ClassSettings;
import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.QueueGuard;
import dev.ripen.executor.internal.Submitter;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.executor.internal.TraceRecorder;
import dev.ripen.executor.internal.WorkerPool;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * A fixed pool of workers that takes its tasks in the order that a policy gives.
 *
 * <pre>{@code
 * PolicySpec policy = PolicySpec.of("proportional").with("b", Map.of("bulk", 1, "gold", 4));
 * try (PolicyExecutor executor = PolicyExecutor.builder().policy(policy).workers(4).build()) {
 *     Future<String> answer = executor.submit("gold", () -> "done");
 * }
 * }</pre>
 *
 * <p>Any thread may call any method. What a thread did before it submitted a task is visible to the task, and a pick
 * sees every task whose submission has returned, and idle workers park. Submitting takes no lock, unless there are
 * class limits, push-out or a timeout, or the executor is full. Tasks that come
 * through the plain {@link ExecutorService} methods are of the class {@code default}.
 *
 * <p>If the policy throws, the executor stops: waiting futures fail with that exception, and it is the cause of every
 * later rejection. Tasks that have no future of this executor's still run, in order of arrival.
 *
 * <p>A worker that finds the queue busy after a task of under 5 us naps, as joining in would slow the others. It looks
 * again every 0.1 ms, and returns once they slow down, or after about 10 ms.
 */
public final class PolicyExecutor extends AbstractExecutorService implements AutoCloseable {

    private final WorkerPool pool;
    private final List<String> classes;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Lane defaultLane;
    private final ClassLoader plugins;

    private PolicyExecutor(Builder settings) {
        plugins = Thread.currentThread().getContextClassLoader();
        PolicyFactory factory = PolicyRegistry.load(plugins).resolve(settings.policy);
        classes = settings.classes.names(factory);
        PoolLimits limits = settings.classes.poolLimits(classes, settings.workers, settings.capacity);
        Supplier<Policy> policies = instances(factory, classes, settings.workers);
        // Bad settings must show before an earlier trace is replaced.
        Objects.requireNonNull(policies.get(), "the policy's type made no policy");
        TraceRecorder recorder =
                settings.trace == null ? null : new TraceRecorder(settings.trace, settings.traceBytes, classes);
        ExecutorCore core = new ExecutorCore(
                policies,
                limits,
                new QueueGuard.Observers(
                        null, recorder, settings.dropped == null ? this::reportDropped : settings.dropped),
                System::nanoTime);
        pool = WorkerPool.start(
                core,
                settings.threads == null ? Builder.namedThreads() : settings.threads,
                recorder,
                () -> warnIfUnclassified(core, classes));
        Submitter submitter =
                new Submitter(core, settings.decorator, settings.whenFull.callerRuns, settings.whenFull.patienceNanos);
        for (String name : classes) {
            double timeout = settings.classes.timeoutOf(name);
            lanes.put(
                    name,
                    new Lane(pool, submitter, new TaskTerms(lanes.size(), null, Double.POSITIVE_INFINITY, timeout)));
        }
        defaultLane = lane(ClassSettings.DEFAULT_CLASS);
    }

    /** Starts with FCFS, a worker for each core, and no limit on waiting tasks. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * The {@link Executor} for one class, which also takes owners, size estimates and stepwise tasks.
     *
     * @throws IllegalArgumentException if there is no such class
     */
    public Lane lane(String className) {
        Lane lane = lanes.get(className);
        if (lane == null) {
            throw ClassSettings.unknown(className, classes);
        }
        return lane;
    }

    /** Runs a task of a class, for its result. */
    public <T> Future<T> submit(String className, Callable<T> task) {
        return lane(className).submit(task);
    }

    /** Runs a task of a class. */
    public Future<?> submit(String className, Runnable task) {
        return lane(className).submit(task);
    }

    /**
     * A copy of the histogram of a class's waits so far, in nanoseconds. A task is recorded as it starts; a stepwise
     * one as it ends, with its time spent preempted. Subtract an earlier copy to get an interval.
     */
    public Histogram waits(String className) {
        return pool.core().counts(indexOf(className), true).waits();
    }

    /** A class's counts and waits, all of one instant. */
    public TaskStats stats(String className) {
        return new TaskStats(pool.core().counts(indexOf(className), true));
    }

    /** The names of the classes. */
    public List<String> classes() {
        return classes;
    }

    /** The number of tasks that {@link Builder#recordTo} had to leave out. */
    public long unrecorded() {
        return pool.core().unrecorded();
    }

    /**
     * Changes the policy. Waiting tasks keep their age and follow the new one, which starts with no memory of owners.
     *
     * @throws dev.ripen.policies.PolicyException if the type or settings are wrong, in which case nothing changes
     */
    public void setPolicy(PolicySpec spec) {
        pool.core().setPolicy(instances(PolicyRegistry.load(plugins).resolve(spec), classes, workers()));
    }

    @Override
    public void execute(Runnable task) {
        defaultLane.execute(task);
    }

    @Override
    public <T> Future<T> submit(Callable<T> task) {
        return defaultLane.submit(task);
    }

    @Override
    public Future<?> submit(Runnable task) {
        return defaultLane.submit(task);
    }

    @Override
    public void shutdown() {
        pool.core().close();
    }

    /** Interrupts the workers, and returns the tasks that never began. Stepwise tasks that had begun are cancelled. */
    @Override
    public List<Runnable> shutdownNow() {
        return pool.shutdownNow();
    }

    @Override
    public boolean isShutdown() {
        return pool.core().isClosed();
    }

    @Override
    public boolean isTerminated() {
        return pool.isTerminated();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
        return pool.awaitTermination(timeout, unit);
    }

    /**
     * Shuts down and waits for every task. An interrupt cancels the tasks instead, and is kept. On one of the
     * executor's own threads, as in a task or a dependent stage, it does not wait.
     */
    @Override
    public void close() {
        shutdown();
        boolean interrupted = false;
        while (!isTerminated() && !pool.owns(Thread.currentThread())) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
                pool.abandonTasks();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
        return defaultLane.newTaskFor(task);
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Runnable task, T value) {
        return newTaskFor(Executors.callable(task, value));
    }

    int workers() {
        return pool.threads().size();
    }

    QueueGuard core() {
        return pool.core();
    }
    /** A web server submits a connection before it has read the request, so the policy can tell nothing apart. */
    private static void warnIfUnclassified(QueueGuard core, List<String> classes) {
        if (classes.size() > 1
                && classes.stream()
                        .filter(name -> !name.equals(ClassSettings.DEFAULT_CLASS))
                        .allMatch(name ->
                                core.counts(classes.indexOf(name), false).submitted() == 0)) {
            System.getLogger(PolicyExecutor.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "The executor has the classes " + String.join(", ", classes)
                                    + ", but all its tasks so far were of the class default, so its policy cannot tell them apart."
                                    + " Submit tasks through lane(className). A web server submits a task before it has parsed the request, so use PolicyLimiter there, as in a PolicyFilter.");
        }
    }

    private int indexOf(String className) {
        if (!lanes.containsKey(className)) {
            throw ClassSettings.unknown(className, classes);
        }
        return classes.indexOf(className);
    }

    private static Supplier<Policy> instances(PolicyFactory factory, List<String> classes, int workers) {
        return () -> factory.makeForExecutor(classes, workers, Builder.DEFAULT_QUANTUM);
    }

    private void reportDropped(Runnable task, Throwable cause) {
        Thread.UncaughtExceptionHandler ofWorkers = pool.threads().get(0).getUncaughtExceptionHandler();
        Thread self = Thread.currentThread();
        (ofWorkers == null ? self.getUncaughtExceptionHandler() : ofWorkers).uncaughtException(self, cause);
    }

    /** The settings of an executor. One thread uses it at a time. */
    public static final class Builder {
        private static final double DEFAULT_QUANTUM = 1e-3;
        private static final long DEFAULT_TRACE_BYTES = 1L << 30;
        private static final long LEAST_TRACE_BYTES = 100;
        private static final AtomicInteger POOLS = new AtomicInteger();

        private PolicySpec policy = PolicySpec.of("fcfs");
        private final ClassSettings classes = new ClassSettings();
        private int workers = Runtime.getRuntime().availableProcessors();
        private int capacity = Integer.MAX_VALUE;
        private @Nullable ThreadFactory threads;

        private WhenFull whenFull = WhenFull.reject();
        private @Nullable BiConsumer<Runnable, Throwable> dropped;
        private @Nullable UnaryOperator<Runnable> decorator;
        private @Nullable Path trace;
        private long traceBytes;

        private Builder() {}

        /** A built-in policy, or one on the class path. One that needs a quantum and has none gets 1 ms. */
        public Builder policy(PolicySpec spec) {
            policy = Objects.requireNonNull(spec, "spec");
            return this;
        }

        /** The classes of task. Left out, they are those that the other settings name. {@code default} is always one. */
        public Builder classes(String... names) {
            classes.declared = List.of(names);
            return this;
        }

        /** The number of worker threads. */
        public Builder workers(int count) {
            workers = Arguments.positive("workers", count);
            return this;
        }

        /** The most tasks that may be waiting or running. Any more are rejected. */
        public Builder capacity(int tasks) {
            capacity = Arguments.positive("capacity", tasks);
            return this;
        }

        /** The most tasks of a class that may be waiting or running. */
        public Builder limit(String className, int tasks) {
            classes.limit(className, tasks);
            return this;
        }

        /** The most workers that a class may hold. While it holds them, other classes pass it. */
        public Builder maxRunning(String className, int count) {
            classes.maxRunning(className, count);
            return this;
        }

        /** A task of the class that has not begun in this time leaves, and its future fails with a {@link TimeoutException}. */
        public Builder timeout(String className, Duration timeout) {
            classes.timeout(className, timeout);
            return this;
        }

        /**
         * When the executor is at its capacity, a task of these classes displaces the latest waiting task of another class,
         * whose future fails with a {@link RejectedExecutionException}.
         */
        public Builder pushout(String... classNames) {
            classes.pushout = List.of(classNames);
            return this;
        }

        /** What to do with a task for which there is no place. */
        public Builder whenFull(WhenFull action) {
            whenFull = Objects.requireNonNull(action, "action");
            return this;
        }

        /**
         * Who gets a plain {@link Runnable} that timed out or was displaced, with the cause. It runs on the timer's thread or
         * on the displacing submitter's, so it should be quick. Without one, the workers' uncaught-exception handler is told.
         */
        public Builder onDropped(BiConsumer<Runnable, Throwable> handler) {
            dropped = Objects.requireNonNull(handler, "handler");
            return this;
        }

        /**
         * Wraps each task, to carry a logging or tracing context. The hook is called on the submitting thread. What it returns
         * runs on the worker, once for each step of a stepwise task, and must run the task that it was given.
         */
        public Builder taskDecorator(UnaryOperator<Runnable> hook) {
            decorator = Objects.requireNonNull(hook, "hook");
            return this;
        }

        /** Writes a trace of every task, of at most 1 GiB, in place of any such file. It is whole once the executor has terminated. */
        public Builder recordTo(Path file) {
            return recordTo(file, DEFAULT_TRACE_BYTES);
        }

        /** Writes a trace of at most so many bytes. {@link PolicyExecutor#unrecorded} counts the tasks that it leaves out. */
        public Builder recordTo(Path file, long maxBytes) {
            if (maxBytes < LEAST_TRACE_BYTES) {
                throw new IllegalArgumentException(
                        "a trace needs at least " + LEAST_TRACE_BYTES + " bytes, not " + maxBytes);
            }
            trace = Objects.requireNonNull(file, "file");
            traceBytes = maxBytes;
            return this;
        }

        /** Where the worker threads come from. */
        public Builder threadFactory(ThreadFactory factory) {
            threads = Objects.requireNonNull(factory, "factory");
            return this;
        }

        /**
         * Starts the workers.
         *
         * @throws dev.ripen.policies.PolicyException if the policy's type or settings are wrong
         */
        public PolicyExecutor build() {
            return new PolicyExecutor(this);
        }

        private static ThreadFactory namedThreads() {
            String prefix = "ripen-" + POOLS.incrementAndGet() + "-worker-";
            AtomicInteger count = new AtomicInteger();
            return work -> {
                Thread thread = new Thread(work, prefix + count.incrementAndGet());
                thread.setDaemon(false);
                return thread;
            };
        }
    }
}
