package dev.ripen.scenario;

import dev.ripen.policies.PolicyException;
import dev.ripen.traces.internal.io.InputException;
import java.util.function.Supplier;

/** A scenario, a trace, a metric or a target is wrong. The message is the command's: the place, the cause and the remedy. */
public final class ScenarioException extends IllegalArgumentException {
    ScenarioException(String message) {
        super(message);
    }

    /** Does some work, and turns its complaints about the input into this type. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | PolicyException e) {
            ScenarioException failure = new ScenarioException(String.valueOf(e.getMessage()));
            failure.initCause(e);
            throw failure;
        }
    }
}
