package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import org.jspecify.annotations.Nullable;

/** The capability of a policy that remembers tasks by their owner, and can hand them to another instance of itself. */
public interface TaskStates {
    /** That of a policy which remembers nothing. */
    TaskStates NONE = new TaskStates() {};

    static TaskStates of(Policy policy) {
        return policy instanceof TaskStates states ? states : NONE;
    }

    /** Gives up what it knows of a task that has no job here; null if that is nothing. */
    default @Nullable Object detach(String owner, double now) {
        return null;
    }

    /** Takes over what another instance gave up. */
    default void attach(String owner, Object state, double now) {}

    /** Whether a sleeping task is still on the queue, and so must wake here. */
    default boolean stillQueued(String owner, double now) {
        return false;
    }

    /** What a job's task adds to the load of a CPU. An ordinary one adds 1024. */
    default int weight(Job job) {
        return 1024;
    }

    /** Of the waiting jobs, a balancer takes those of lower rank first. */
    default int migrationRank(Job job) {
        return 0;
    }

    /** That of a wrapper, which passes everything on. */
    interface Forwarding extends TaskStates {
        TaskStates wrapped();

        @Override
        default @Nullable Object detach(String owner, double now) {
            return wrapped().detach(owner, now);
        }

        @Override
        default void attach(String owner, Object state, double now) {
            wrapped().attach(owner, state, now);
        }

        @Override
        default boolean stillQueued(String owner, double now) {
            return wrapped().stillQueued(owner, now);
        }

        @Override
        default int weight(Job job) {
            return wrapped().weight(job);
        }

        @Override
        default int migrationRank(Job job) {
            return wrapped().migrationRank(job);
        }
    }
}
