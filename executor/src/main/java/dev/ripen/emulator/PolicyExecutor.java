package dev.ripen.emulator;

import dev.ripen.executor.internal.ExecutorCore;
import dev.ripen.executor.internal.SubmissionFuture;
import dev.ripen.executor.internal.WorkerPool;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.Dispatcher;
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
import java.util.concurrent.RunnableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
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
 * sees every task whose submission has returned, unless an earlier submission is still under way.
 * Submitting takes no lock, and idle workers park. Tasks that come
 * through the plain {@link ExecutorService} methods are of the class {@code default}.
 *
 * <p>If the policy throws, the executor stops: waiting futures fail with that exception, and it is the cause of every
 * later rejection.
 */
public final class PolicyExecutor extends AbstractExecutorService implements AutoCloseable {
    private static final String DEFAULT_CLASS = "default";

    private final WorkerPool pool;
    private final List<String> classes;
    private final Map<String, Lane> lanes = new HashMap<>();
    private final Lane defaultLane;

    private PolicyExecutor(WorkerPool pool, List<String> classes) {
        this.pool = pool;
        this.classes = classes;
        for (int classIndex = 0; classIndex < classes.size(); classIndex++) {
            lanes.put(classes.get(classIndex), new Lane(pool, classIndex, null, Double.POSITIVE_INFINITY));
        }
        defaultLane = lane(DEFAULT_CLASS);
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
            throw unknown(className);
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
        if (!lanes.containsKey(className)) {
            throw unknown(className);
        }
        return pool.core().waits(classes.indexOf(className));
    }

    @Override
    public void execute(Runnable task) {
        defaultLane.execute(task);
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

    /** Shuts down and waits for every task. An interrupt turns that into {@link #shutdownNow}, and is kept. */
    @Override
    public void close() {
        shutdown();
        boolean interrupted = false;
        while (!isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
                pool.shutdownNow();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Callable<T> task) {
        return new SubmissionFuture<>(task);
    }

    @Override
    protected <T> RunnableFuture<T> newTaskFor(Runnable task, T value) {
        return new SubmissionFuture<>(Executors.callable(task, value));
    }

    private IllegalArgumentException unknown(String className) {
        return new IllegalArgumentException(
                "unknown class '" + className + "'; the classes are " + String.join(", ", classes));
    }

    /** The settings of an executor. One thread uses it at a time. */
    public static final class Builder {
        private static final double DEFAULT_QUANTUM = 1e-3;
        private static final AtomicInteger POOLS = new AtomicInteger();

        private PolicySpec policy = PolicySpec.of("fcfs");
        private List<String> classes = List.of();
        private int workers = Runtime.getRuntime().availableProcessors();
        private int capacity = Integer.MAX_VALUE;
        private @Nullable ThreadFactory threads;

        private Builder() {}

        /** A built-in policy, or one on the class path. One that needs a quantum and has none gets 1 ms. */
        public Builder policy(PolicySpec spec) {
            policy = Objects.requireNonNull(spec, "spec");
            return this;
        }

        /** The classes of task. Left out, they are those that the policy's settings name. {@code default} is always one. */
        public Builder classes(String... names) {
            classes = List.of(names);
            return this;
        }

        /** The number of worker threads. */
        public Builder workers(int count) {
            workers = positive("workers", count);
            return this;
        }

        /** The most tasks that may be waiting or running. Any more are rejected. */
        public Builder capacity(int tasks) {
            capacity = positive("capacity", tasks);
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
            List<String> names = Stream.concat(
                            (classes.isEmpty() ? PolicyFactory.classesNamedIn(policy) : classes).stream(),
                            Stream.of(DEFAULT_CLASS))
                    .distinct()
                    .toList();
            Policy instance = PolicyRegistry.load(Thread.currentThread().getContextClassLoader())
                    .resolve(policy)
                    .make(names, workers, DEFAULT_QUANTUM)
                    .policy();
            ExecutorCore core =
                    new ExecutorCore(new Dispatcher(instance, workers, null), names.size(), capacity, System::nanoTime);
            return new PolicyExecutor(WorkerPool.start(core, threads == null ? namedThreads() : threads), names);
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

        private static int positive(String what, int value) {
            if (value < 1) {
                throw new IllegalArgumentException(what + " must be at least 1, not " + value);
            }
            return value;
        }
    }
}
