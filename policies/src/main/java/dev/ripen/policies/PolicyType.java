package dev.ripen.policies;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A kind of policy, under the name that scenarios use for it. Outside policies are found through {@link
 * java.util.ServiceLoader}, so an implementation needs a public constructor with no parameters.
 *
 * <pre>{@code
 * public final class Lcfs implements PolicyType {
 *     public String name() { return "lcfs"; }
 *     public String summary() { return "last come, first served"; }
 *     public Policy create(Settings settings) { return new LastComeFirstServed(); }
 * }
 * }</pre>
 *
 * <p>Name the class in {@code META-INF/services/dev.ripen.policies.PolicyType}, and give its jar to {@code --plugin}.
 */
public interface PolicyType {
    /** The value of {@code type} in a scenario. */
    String name();

    /** The rule, in one line. */
    String summary();

    /** Each key that the policy takes, declared in full. The host checks the user's values before {@link #create}. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /**
     * Each key that the policy takes, with its meaning in one line. Any other key is refused. It follows from {@link
     * #parameters}; a policy that declares none may list its keys here, and check their values for itself.
     */
    default Map<String, String> keys() {
        Map<String, String> keys = new LinkedHashMap<>();
        parameters().forEach(parameter -> keys.put(parameter.key(), parameter.description()));
        return Collections.unmodifiableMap(keys);
    }

    /**
     * Makes a policy for one run.
     *
     * @throws PolicyException if a setting is unsuitable
     */
    Policy create(Settings settings);
}
