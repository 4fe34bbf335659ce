package dev.ripen.policies;

import java.util.Map;

/**
 * A kind of policy, under the name that scenarios use for it. Outside policies are found through {@link
 * java.util.ServiceLoader}, so an implementation needs a public constructor with no parameters.
 */
public interface PolicyType {
    /** The value of {@code type} in a scenario. */
    String name();

    /** The rule, in one line. */
    String summary();

    /** Each key that the policy takes, with its meaning in one line. Any other key is refused. */
    default Map<String, String> keys() {
        return Map.of();
    }

    /**
     * Makes a policy for one run.
     *
     * @throws PolicyException if a setting is unsuitable
     */
    Policy create(Settings settings);
}
