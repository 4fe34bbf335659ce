package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Policy;
import java.util.function.Supplier;

/** Hears of every change to who waits and who runs, in order and from one thread at a time. */
public interface DispatchListener {
    /** What happened to a job. */
    enum Event {
        ARRIVED,
        STARTED,
        PREEMPTED,
        FINISHED,
        REMOVED,
        /** It has just arrived, and is kept from the policy until its class may take another server. */
        HELD,
        /** It was held, and now waits like any other. */
        RELEASED,
        /** It stands still on its server, as the CPU time has run out. */
        THROTTLED,
        /** Its result is out, so it no longer counts against the capacity, though its worker has yet to come back. */
        SETTLED
    }

    /** The job is lent for this call only. */
    void record(Event event, JobRecord job, int server, double now);

    /** A free server's worker has been called, and will look for a job. */
    default void called(int server, double now) {}

    /** A round of decisions is over: that of one server's worker, or with {@link JobRecord#NO_SERVER} that of all. */
    default void decided(int server, double now) {}

    /** The most servers that each class may hold. It is told before any event, and only if there are such caps. */
    default void capped(int[] maxRunning) {}

    /** A new policy takes over, and every job that is present is about to arrive again. */
    default void restarted() {}

    /** Whether it has heard all that it wants, so that the dispatcher may stop telling it. */
    default boolean satisfied() {
        return false;
    }

    /** The policy that the dispatcher is to use in place of this one, for a listener that wants to hear its answers. */
    default Policy supervise(Policy policy) {
        return policy;
    }

    /** The listener to one of several queues, which has these servers and whose policy is made so. */
    default DispatchListener ofQueue(int firstServer, int servers, Supplier<Policy> policies) {
        return this;
    }

    /** A listener that tells this one, and then the other. */
    default DispatchListener andThen(DispatchListener second) {
        DispatchListener first = this;
        return new DispatchListener() {
            @Override
            public void record(Event event, JobRecord job, int server, double now) {
                first.record(event, job, server, now);
                second.record(event, job, server, now);
            }

            @Override
            public void called(int server, double now) {
                first.called(server, now);
                second.called(server, now);
            }

            @Override
            public void decided(int server, double now) {
                first.decided(server, now);
                second.decided(server, now);
            }

            @Override
            public void capped(int[] maxRunning) {
                first.capped(maxRunning);
                second.capped(maxRunning);
            }

            @Override
            public void restarted() {
                first.restarted();
                second.restarted();
            }

            @Override
            public DispatchListener ofQueue(int firstServer, int servers, Supplier<Policy> policies) {
                return first.ofQueue(firstServer, servers, policies)
                        .andThen(second.ofQueue(firstServer, servers, policies));
            }

            @Override
            public boolean satisfied() {
                return first.satisfied() && second.satisfied();
            }

            @Override
            public Policy supervise(Policy policy) {
                return second.supervise(first.supervise(policy));
            }
        };
    }
}
