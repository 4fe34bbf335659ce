package dev.ripen.limiter;

import dev.ripen.emulator.TaskStats;
import dev.ripen.executor.internal.Arguments;
import dev.ripen.executor.internal.ClassSettings;
import dev.ripen.executor.internal.PermitCore;
import dev.ripen.executor.internal.PoolLimits;
import dev.ripen.executor.internal.TaskTerms;
import dev.ripen.executor.internal.TraceRecorder;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a fixed number of requests run at once, and admits the others in the order that a policy gives. The work runs on the caller's threads.
 *
 * <pre>{@code
 * PolicyLimiter limiter = PolicyLimiter.builder().policy(tuned).permits(4).build();
 * try (Permit permit = limiter.acquire("checkout")) {
 *     handle(request);
 * }
 * }</pre>
 *
 * <p>Any thread may call any method, and none pins a virtual thread. A permit is never preempted. The limiter has no
 * thread, except one that writes the trace if there is one.
 * Timeouts use the JDK's timer, as {@link CompletableFuture#orTimeout} does. If the policy throws, the limiter closes,
 * and that exception is the cause of every refusal.
 */
public final class PolicyLimiter implements AutoCloseable {
    private static final double QUANTUM = 1e-3;
    private static final long TRACE_BYTES = 1L << 30;
    private final PermitCore core;
    private final List<String> classes;
    private final Map<String, TaskTerms> terms = new HashMap<>();
    private final ClassLoader plugins;
    /** The most permits that there have been, which a policy takes for its servers. */
    private final AtomicInteger servers;

    private PolicyLimiter(Builder settings) {
        plugins = Thread.currentThread().getContextClassLoader();
        servers = new AtomicInteger(settings.permits);
        PolicyFactory factory = PolicyRegistry.load(plugins).resolve(settings.policy);
        classes = settings.classes.names(factory);
        PoolLimits limits = settings.classes.poolLimits(
                classes,
                settings.permits,
                settings.capacity > 0 ? settings.capacity : settings.permits + Builder.USUAL_PLACES);
        Supplier<Policy> policies = instances(factory);
        // Bad settings must show before an earlier trace is replaced.
        Objects.requireNonNull(policies.get(), "the policy's type made no policy");
        core = new PermitCore(
                policies,
                limits,
                settings.trace == null ? null : new TraceRecorder(settings.trace, TRACE_BYTES, classes),
                System::nanoTime,
                (nanos, action) -> CompletableFuture.delayedExecutor(nanos, TimeUnit.NANOSECONDS, Runnable::run)
                        .execute(action));
        for (String name : classes) {
            terms.put(
                    name,
                    new TaskTerms(terms.size(), null, Double.POSITIVE_INFINITY, settings.classes.timeoutOf(name)));
        }
    }
    /** Starts with FCFS, a permit for each core, and places for 1,000 requests to wait. */
    public static Builder builder() {
        return new Builder();
    }
    /**
     * Waits for a permit. An interrupt frees the request's place.
     *
     * @throws RejectedExecutionException if the limiter is full or closed, or the request is displaced or times out.
     *     After a timeout the cause is a {@link java.util.concurrent.TimeoutException}.
     * @throws IllegalArgumentException if there is no such class
     */
    public Permit acquire(String className) throws InterruptedException {
        return acquire(className, null);
    }
    /** Waits for a permit for an owner, such as a tenant, on which a policy may keep state. */
    public Permit acquire(String className, @Nullable String owner) throws InterruptedException {
        return core.acquire(terms(className, owner), Permit::new);
    }
    /**
     * Asks for a permit without waiting. Cancelling this future, though not a stage that depends on it, frees the
     * request's place. It fails with a {@link RejectedExecutionException} or a
     * {@link java.util.concurrent.TimeoutException}. Its stages run on the thread that freed the permit, so hand long work to an executor.
     *
     * @throws IllegalArgumentException if there is no such class
     */
    public CompletableFuture<Permit> acquireAsync(String className) {
        return acquireAsync(className, null);
    }
    /** Asks for a permit for an owner, without waiting. */
    public CompletableFuture<Permit> acquireAsync(String className, @Nullable String owner) {
        return core.acquireAsync(terms(className, owner), Permit::new);
    }
    /**
     * Changes the policy. Waiting requests keep their age and follow the new one.
     *
     * @throws dev.ripen.policies.PolicyException if the type or settings are wrong, in which case nothing changes
     */
    public void setPolicy(PolicySpec spec) {
        core.setPolicy(instances(PolicyRegistry.load(plugins).resolve(spec)));
    }
    /** Changes the number of permits, but not the capacity. Permits that are held stay valid. */
    public void setPermits(int count) {
        servers.accumulateAndGet(Builder.permitCount(count), Math::max);
        core.setPermits(count);
    }
    /** The number of permits, held or free. */
    public int permits() {
        return core.permits();
    }
    /** A class's counts and waits, all of one instant. A request that holds a permit is running. */
    public TaskStats stats(String className) {
        return new TaskStats(core.counts(terms(className, null).classIndex(), true));
    }
    /** The names of the classes. */
    public List<String> classes() {
        return classes;
    }
    /** The number of requests that {@link Builder#recordTo} had to leave out. */
    public long unrecorded() {
        return core.unrecorded();
    }
    /**
     * Refuses the waiting requests and all later ones. Held permits stay valid. The trace is whole on return if none is
     * held, and otherwise soon after the last is closed.
     */
    @Override
    public void close() {
        core.stop();
    }

    PermitCore core() {
        return core;
    }

    private TaskTerms terms(String className, @Nullable String owner) {
        TaskTerms usual = terms.get(className);
        if (usual == null) {
            throw ClassSettings.unknown(className, classes);
        }
        return owner == null ? usual : new TaskTerms(usual.classIndex(), owner, usual.estimate(), usual.timeout());
    }

    private Supplier<Policy> instances(PolicyFactory factory) {
        return () -> factory.makeForExecutor(classes, servers.get(), QUANTUM);
    }

    /** The settings of a limiter. One thread uses it at a time. */
    public static final class Builder {
        private static final int USUAL_PLACES = 1000;
        private static final int MOST_PERMITS = 1_000_000;
        private PolicySpec policy = PolicySpec.of("fcfs");
        private final ClassSettings classes = new ClassSettings();
        private int permits = Runtime.getRuntime().availableProcessors();
        private int capacity;
        private @Nullable Path trace;

        private Builder() {}
        /** A built-in policy, or one on the class path. */
        public Builder policy(PolicySpec spec) {
            policy = Objects.requireNonNull(spec, "spec");
            return this;
        }
        /** The classes of request. Left out, they are those that the other settings name. {@code default} is always one. */
        public Builder classes(String... names) {
            classes.declared = List.of(names);
            return this;
        }
        /** The number of requests that may run at once. */
        public Builder permits(int count) {
            permits = permitCount(count);
            return this;
        }
        /** The most requests that may wait or hold a permit. Left out, it is 1,000 more than the permits. */
        public Builder capacity(int requests) {
            capacity = Arguments.positive("capacity", requests);
            return this;
        }
        /** The most requests of a class that may wait or hold a permit. */
        public Builder limit(String className, int requests) {
            classes.limit(className, requests);
            return this;
        }
        /** The most permits that a class may hold. While it holds them, other classes pass it. */
        public Builder maxRunning(String className, int count) {
            classes.maxRunning(className, count);
            return this;
        }
        /** A request of the class that has no permit after this time is refused. */
        public Builder timeout(String className, Duration timeout) {
            classes.timeout(className, timeout);
            return this;
        }
        /** When the limiter is at its capacity, a request of these classes displaces the latest waiting request of another class. */
        public Builder pushout(String... classNames) {
            classes.pushout = List.of(classNames);
            return this;
        }
        /**
         * Writes a trace of every request, of at most 1 GiB, in place of any such file. A request's service is the time
         * for which it held its permit.
         */
        public Builder recordTo(Path file) {
            trace = Objects.requireNonNull(file, "file");
            return this;
        }
        /**
         * Reads flat configuration. The keys are {@code permits}, {@code capacity}, {@code classes}, {@code pushout},
         * {@code record-to}, {@code limit.CLASS}, {@code max-running.CLASS},
         * {@code timeout.CLASS}, and {@code policy.} before each key of {@link PolicySpec#from}.
         *
         * @throws IllegalArgumentException if a key is unknown or a value is wrong
         */
        public Builder configure(Map<?, ?> flat) {
            FlatSettings.apply(flat, this);
            return this;
        }
        /**
         * Makes the limiter.
         *
         * @throws dev.ripen.policies.PolicyException if the policy's type or settings are wrong
         */
        public PolicyLimiter build() {
            return new PolicyLimiter(this);
        }

        private static int permitCount(int count) {
            if (count > MOST_PERMITS) {
                throw new IllegalArgumentException("permits must be at most " + MOST_PERMITS + ", not " + count);
            }
            return Arguments.positive("permits", count);
        }
    }
}
