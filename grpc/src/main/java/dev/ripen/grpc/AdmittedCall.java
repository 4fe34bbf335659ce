package dev.ripen.grpc;

import dev.ripen.limiter.Permit;
import io.grpc.Context;
import io.grpc.ForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.grpc.SynchronizationContext;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds a call's events back until it has its permit, and gives the permit back when the call ends. The server's
 * threads and the one that grants the permit may call it
 * at once. The handler gets its events one at a time, in order and in the call's context.
 */
final class AdmittedCall<Q, R> extends ServerCall.Listener<Q> {
    private final ServerCall<Q, R> call;
    private final CompletableFuture<Permit> permit;
    private final Context context = Context.current();
    private final SynchronizationContext serial = new SynchronizationContext((thread, thrown) -> handlerThrew(thrown));
    // Guarded by serial. No message comes before the handler asks for one, so few events are held.
    private final List<Consumer<ServerCall.Listener<Q>>> held = new ArrayList<>();
    private ServerCall.@Nullable Listener<Q> handler;
    private boolean ended;
    private boolean failed;

    AdmittedCall(ServerCall<Q, R> call, CompletableFuture<Permit> permit) {
        this.call = call;
        this.permit = permit;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the stage handles its own failure
    void startWhenGranted(Function<ServerCall<Q, R>, ServerCall.Listener<Q>> next, Executor executor) {
        Executor starter = permit.isDone() ? Runnable::run : executor;
        permit.whenComplete((granted, refusal) -> {
            if (granted == null) {
                refuse();
                return;
            }
            try {
                starter.execute(() -> serial.execute(context.wrap(() -> start(next))));
            } catch (RuntimeException noThread) {
                refuse();
            }
        });
    }

    @Override
    public void onMessage(Q message) {
        pass(listener -> listener.onMessage(message));
    }

    @Override
    public void onHalfClose() {
        pass(ServerCall.Listener::onHalfClose);
    }

    @Override
    public void onReady() {
        pass(ServerCall.Listener::onReady);
    }

    @Override
    public void onCancel() {
        end(ServerCall.Listener::onCancel);
    }

    @Override
    public void onComplete() {
        end(ServerCall.Listener::onComplete);
    }

    private void start(Function<ServerCall<Q, R>, ServerCall.Listener<Q>> next) {
        if (ended) {
            return;
        }
        ServerCall.Listener<Q> listener = next.apply(new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
            @Override
            public void close(Status status, Metadata trailers) {
                try {
                    super.close(status, trailers);
                } finally {
                    release();
                }
            }
        });
        handler = listener;
        held.forEach(event -> event.accept(listener));
        held.clear();
    }

    private void pass(Consumer<ServerCall.Listener<Q>> event) {
        serial.execute(context.wrap(() -> {
            if (handler == null) {
                held.add(event);
            } else if (!failed) {
                event.accept(handler);
            }
        }));
    }

    private void end(Consumer<ServerCall.Listener<Q>> event) {
        serial.execute(context.wrap(() -> {
            ended = true;
            try {
                if (handler != null) {
                    event.accept(handler);
                }
            } finally {
                release();
            }
        }));
    }

    private void refuse() {
        serial.execute(() -> close(Status.RESOURCE_EXHAUSTED.withDescription("the server is at its limit")));
    }

    private void handlerThrew(Throwable thrown) {
        failed = true;
        close(Status.UNKNOWN.withDescription("Application error processing RPC").withCause(thrown));
        System.getLogger(PolicyInterceptor.class.getName())
                .log(
                        System.Logger.Level.ERROR,
                        "The handler of " + call.getMethodDescriptor().getFullMethodName() + " threw.",
                        thrown);
    }

    private void close(Status status) {
        try {
            if (!ended) {
                call.close(status, new Metadata());
            }
        } catch (IllegalStateException closed) {
            // The handler closed it first.
        } finally {
            release();
        }
    }

    private void release() {
        permit.cancel(false);
        if (!permit.isCompletedExceptionally()) {
            permit.join().close();
        }
    }
}
