package dev.ripen.traces.internal;

import java.util.SplittableRandom;
import org.apache.commons.rng.UniformRandomProvider;

/** One random stream per source of randomness, so that a change to one source leaves the others as they were. */
public final class RandomStreams {
    private RandomStreams() {}

    /** The stream of the named source under a seed. */
    public static UniformRandomProvider of(long seed, String source) {
        long state = new SplittableRandom(seed).nextLong();
        for (int i = 0; i < source.length(); i++) {
            state = new SplittableRandom(state + source.charAt(i)).nextLong();
        }
        return new SplittableRandom(state).split()::nextLong;
    }
}
