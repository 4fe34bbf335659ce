package dev.ripen.emulator.internal.swarm;

import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A swarm. Each file has {@code copies} holders, and a peer holds at most one file.
 *
 * @param freeRiders the classes whose peers hold no file
 * @param requests how many files each peer wants at a time
 * @param capacity the requests that a holder takes, those in its slots included
 * @param online the distribution of a holder's online time; empty for no churn
 */
public record SwarmConfig(
        ClassMix mix,
        Set<Integer> freeRiders,
        int peers,
        int files,
        int copies,
        int requests,
        int slots,
        int capacity,
        Optional<Distribution> online,
        PolicyFactory policy) {

    public int holders() {
        return files * copies;
    }

    /** The class of each peer, in the proportions of the mix. */
    public int[] types() {
        int[] types = new int[peers];
        double share = 0;
        int from = 0;
        for (int type = 0; type < mix.size(); type++) {
            share += mix.share(type);
            int to = (int) Math.round(share * peers);
            Arrays.fill(types, from, to, type);
            from = to;
        }
        return types;
    }

    /** The peers that are willing to hold a file. */
    public int[] contributors() {
        int[] types = types();
        return IntStream.range(0, peers)
                .filter(peer -> !freeRiders.contains(types[peer]))
                .toArray();
    }

    public PolicyFactory.Instance makePolicy() {
        return policy.make(mix.names(), slots, mix.meanService() / RunConfig.TURNS_PER_MEAN_JOB);
    }
}
