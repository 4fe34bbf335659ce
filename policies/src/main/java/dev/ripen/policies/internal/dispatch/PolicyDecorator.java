package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.support.TaskStates;

/** A host's wrapper round a policy. A fault is blamed on the policy inside. */
public interface PolicyDecorator extends Policy, TaskStates.Forwarding {
    Policy decorated();

    @Override
    default TaskStates wrapped() {
        return TaskStates.of(decorated());
    }
}
