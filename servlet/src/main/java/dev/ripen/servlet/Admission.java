package dev.ripen.servlet;

import dev.ripen.limiter.Permit;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/**
 * One request's claim on a permit, from its arrival to the end of its response. The container's threads and the one
 * that grants the permit may call it at once:
 * the future decides between a grant and a timeout, and closing a permit twice does nothing.
 */
final class Admission implements AsyncListener {
    private final CompletableFuture<Permit> permit;
    /** Only the thread of the first dispatch uses this. */
    private boolean suspended;

    Admission(CompletableFuture<Permit> permit) {
        this.permit = permit;
    }
    /** Frees this thread, and dispatches the request again once it has its permit. */
    @SuppressWarnings("FutureReturnValueIgnored") // the stage handles its own failure
    void suspend(HttpServletRequest request, HttpServletResponse response) {
        AsyncContext context = request.startAsync(request, response);
        context.addListener(this);
        suspended = true;
        permit.whenComplete((granted, refusal) -> {
            try {
                if (granted != null) {
                    context.dispatch();
                } else if (!permit.isCancelled()) {
                    refuse(context);
                }
            } catch (RuntimeException ended) {
                // The container has ended the request meanwhile.
                release();
            }
        });
    }
    /** Waits on this thread, and says whether the permit was granted. */
    boolean await() {
        try {
            permit.get();
            return true;
        } catch (ExecutionException refused) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
    /** The first dispatch is over. The permit goes back now, or when the asynchronous response is complete. */
    void endWith(HttpServletRequest request) {
        if (suspended) {
            return;
        }
        try {
            if (request.isAsyncStarted()) {
                request.getAsyncContext().addListener(this);
                return;
            }
        } catch (IllegalStateException completed) {
            // The handler has completed it meanwhile.
        }
        release();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {
        event.getAsyncContext().addListener(this);
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        refuseIfWaiting(event);
    }

    @Override
    public void onError(AsyncEvent event) {
        refuseIfWaiting(event);
    }

    @Override
    public void onComplete(AsyncEvent event) {
        release();
    }

    private void refuseIfWaiting(AsyncEvent event) {
        if (!permit.isDone() && permit.cancel(false)) {
            refuse(event.getAsyncContext());
        }
    }

    private void release() {
        permit.cancel(false);
        if (!permit.isCompletedExceptionally()) {
            permit.join().close();
        }
    }

    private static void refuse(AsyncContext context) {
        ((HttpServletResponse) context.getResponse()).setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
        context.complete();
    }
}
