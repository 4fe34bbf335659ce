package dev.ripen.emulator.internal.core;

import dev.ripen.policies.Policy;

/** A policy broke its contract with the host. */
public final class PolicyFault extends IllegalStateException {
    PolicyFault(Policy policy, String fault) {
        super("policy " + policy.getClass().getName() + " " + fault);
    }
}
