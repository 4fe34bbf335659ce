package dev.ripen.grpc;

import dev.ripen.limiter.PolicyLimiter;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Admits each call through a {@link PolicyLimiter}. A call that must wait holds no thread and reads no message, and one
 * that is refused gets {@code RESOURCE_EXHAUSTED}.
 * A call holds its permit until it is closed or cancelled, so leave long-lived streams out. The server's threads may call it at once.
 *
 * <pre>{@code
 * builder.intercept(new PolicyInterceptor(limiter, (call, headers) -> "gold"));
 * }</pre>
 */
public final class PolicyInterceptor implements ServerInterceptor {
    private static final Executor SHARED = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "ripen-grpc");
        thread.setDaemon(true);
        return thread;
    });
    private final PolicyLimiter limiter;
    private final BiFunction<ServerCall<?, ?>, Metadata, String> classes;
    private final BiFunction<ServerCall<?, ?>, Metadata, @Nullable String> owners;
    private final Executor executor;
    /** {@code classes} gives each call one of the limiter's classes. A call that has waited starts on a shared pool of daemon threads. */
    public PolicyInterceptor(PolicyLimiter limiter, BiFunction<ServerCall<?, ?>, Metadata, String> classes) {
        this(limiter, classes, (call, headers) -> null, SHARED);
    }
    /**
     * The same, where {@code owners} gives a call's owner or null, and a call that has waited starts on the executor,
     * which should be the server's own.
     */
    public PolicyInterceptor(
            PolicyLimiter limiter,
            BiFunction<ServerCall<?, ?>, Metadata, String> classes,
            BiFunction<ServerCall<?, ?>, Metadata, @Nullable String> owners,
            Executor executor) {
        this.limiter = Objects.requireNonNull(limiter, "limiter");
        this.classes = Objects.requireNonNull(classes, "classes");
        this.owners = Objects.requireNonNull(owners, "owners");
        this.executor = Objects.requireNonNull(executor, "executor");
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        AdmittedCall<Q, R> admitted = new AdmittedCall<>(
                call, limiter.acquireAsync(classes.apply(call, headers), owners.apply(call, headers)));
        admitted.startWhenGranted(wrapped -> next.startCall(wrapped, headers), executor);
        return admitted;
    }
}
