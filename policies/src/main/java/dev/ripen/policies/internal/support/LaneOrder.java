package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import org.jspecify.annotations.Nullable;

/**
 * The capability of a policy that never preempts, serves each of some FIFO lanes in order, and needs only their heads to
 * choose among them. A host may then keep the lanes itself, and ask nothing but {@link #choose}.
 *
 * <p>The executor uses it too: while {@link #pickStands} says that no new arrival could win, a worker leaves the
 * submissions unread, for at most 128 picks.
 */
public interface LaneOrder {
    /** A policy that may have the capability, depending on its settings. */
    interface Provider {
        /** Null if these settings do not allow it. */
        @Nullable
        LaneOrder laneOrder();
    }

    /** Whether each class has a lane, with the class's index; otherwise all jobs share lane 0. */
    boolean lanePerClass();

    /**
     * The lane whose head runs next. Some lane has a job.
     *
     * @param arrivals by lane, when its head arrived; infinity if it is empty
     * @param ids by lane, the {@linkplain Job#id id} of its head
     */
    int choose(double[] arrivals, long[] ids, double now);

    /**
     * Whether the policy's own next pick stands, whatever jobs it has not been given that arrived at {@code since} or later.
     * Some job is waiting. A host may then put off looking for arrivals.
     */
    boolean pickStands(double since, double now);
}
