package dev.ripen.emulator.internal.core;

/** A policy broke its contract with the host. */
public final class PolicyFault extends IllegalStateException {
    PolicyFault(Class<?> policy, String fault) {
        super("policy " + policy.getName() + " " + fault);
    }
}
