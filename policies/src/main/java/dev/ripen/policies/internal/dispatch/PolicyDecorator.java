package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Policy;

/** A host's wrapper round a policy. A fault is blamed on the policy inside. */
public interface PolicyDecorator extends Policy {
    Policy decorated();
}
