package dev.ripen.policies.internal.support;

import dev.ripen.policies.Job;

/** A policy that ranks jobs by their size, which a batch scheduler knows only from their estimates. */
public interface RanksBySize {
    /** Makes it use {@link Job#estimate} for the size. It is called before any job arrives. */
    void useEstimates();
}
