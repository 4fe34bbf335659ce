package dev.ripen.analysis.internal.tune;

import dev.ripen.policies.internal.PolicyFactory;
import java.util.List;

/** Says what policies would give. The same policy always gets the same answer, and any thread may ask. */
interface Evaluator {
    /** For each policy, the figure of each of the request's metrics; NaN where there is none. */
    List<double[]> figures(List<PolicyFactory> policies);

    default double[] figures(PolicyFactory policy) {
        return figures(List.of(policy)).get(0);
    }
}
