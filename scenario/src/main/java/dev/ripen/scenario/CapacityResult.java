package dev.ripen.scenario;

import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.json.CapacityJson;
import dev.ripen.scenario.internal.run.CapacityStudy;
import java.util.List;

/** The fewest servers that meet some targets. It is immutable. */
public final class CapacityResult {
    private final CapacityStudy study;

    CapacityResult(CapacityStudy study) {
        this.study = study;
    }

    /** Whether some number of servers meets the targets. */
    public boolean feasible() {
        return study.best().answer() != null;
    }

    /**
     * The fewest servers that do.
     *
     * @throws IllegalStateException if none can, with the reason
     */
    public int servers() {
        CapacityPlan.Count answer = study.best().answer();
        if (answer == null) {
            throw new IllegalStateException(study.headline());
        }
        return answer.servers();
    }

    /** How much more traffic they bear, such as 0.12 for 12%; NaN if there is no answer. */
    public double headroom() {
        return study.best().headroom();
    }

    /** The policy on those servers, with its tuned coefficients if it was tuned. */
    public PolicySpec policy() {
        return study.best().policy();
    }

    /** Why the answer may mislead. */
    public List<String> warnings() {
        return study.warnings();
    }

    /** The document that {@code ripen capacity --json} writes, without its command line and version. */
    public String toJson() {
        return CapacityJson.of(study).toString();
    }
}
