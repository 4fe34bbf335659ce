package dev.ripen.emulator.internal.swarm;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/** Which file each peer holds, and which ones it wants. {@code wanted[peer * requests + i]} is the peer's i-th outstanding request. */
final class PeerFileTable {
    private static final int NO_FILE = -1;

    private final SwarmConfig swarm;
    private final UniformRandomProvider random;
    private final int[] held;
    private final int[] wanted;

    /** Deals the files out to holders, chosen at random among the peers that are willing. */
    PeerFileTable(SwarmConfig swarm, UniformRandomProvider random) {
        this.swarm = swarm;
        this.random = random;
        held = new int[swarm.peers()];
        wanted = new int[swarm.peers() * swarm.requests()];
        Arrays.fill(held, NO_FILE);
        Arrays.fill(wanted, NO_FILE);
        int[] contributors = ArraySampler.shuffle(random, swarm.contributors());
        for (int holder = 0; holder < swarm.holders(); holder++) {
            held[contributors[holder]] = holder / swarm.copies();
        }
    }

    /** Every place, in a random order. */
    int[] places() {
        return ArraySampler.shuffle(random, IntStream.range(0, wanted.length).toArray());
    }

    int file(Download download) {
        return wanted[download.place];
    }

    /** Chooses a file that the peer neither holds nor wants already. */
    void renew(Download download) {
        wanted[download.place] = NO_FILE;
        int file = random.nextInt(swarm.files());
        while (holdsOrWants(download.peer, file)) {
            file = random.nextInt(swarm.files());
        }
        wanted[download.place] = file;
    }

    private boolean holdsOrWants(int peer, int file) {
        for (int place = peer * swarm.requests(); place < (peer + 1) * swarm.requests(); place++) {
            if (wanted[place] == file) {
                return true;
            }
        }
        return held[peer] == file;
    }
}
