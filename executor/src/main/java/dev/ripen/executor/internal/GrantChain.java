package dev.ripen.executor.internal;

import java.util.ArrayDeque;
import java.util.Queue;

/** Bounds how deep one thread's grants nest, as when each dependent stage closes its permit and so grants the next. Each thread has its own. */
final class GrantChain {
    private static final int DEEPEST = 8;
    private static final ThreadLocal<GrantChain> OWN = ThreadLocal.withInitial(GrantChain::new);
    private final Queue<PermitRequest<?>> deferred = new ArrayDeque<>();
    private int depth;

    private GrantChain() {}
    /** Grants a request now, or once the dependent stage that this thread is in has returned. */
    static void grant(PermitRequest<?> request) {
        GrantChain chain = OWN.get();
        chain.deferred.add(request);
        if (chain.depth < DEEPEST) {
            chain.drain();
        }
    }
    /** Makes the deferred grants. A thread must not block while it holds any back. */
    static void flush() {
        OWN.get().drain();
    }

    private void drain() {
        depth++;
        try {
            for (PermitRequest<?> next = deferred.poll(); next != null; next = deferred.poll()) {
                next.grant();
            }
        } finally {
            depth--;
        }
    }
}
