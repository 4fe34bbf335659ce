package dev.ripen.emulator.internal.swarm;

import java.util.ArrayDeque;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Sends each request to a random holder of its file, or to the next one that has room. While all are full it keeps the
 * request, and hands such requests out in order as places come free.
 */
final class RequestRouter {
    private final SwarmConfig swarm;
    private final UniformRandomProvider random;
    private final List<ArrayDeque<Download>> kept;
    private final List<ArrayDeque<Download>> inboxes;
    private final int[] taken;

    RequestRouter(SwarmConfig swarm, UniformRandomProvider random) {
        this.swarm = swarm;
        this.random = random;
        kept = Stream.generate(() -> new ArrayDeque<Download>())
                .limit(swarm.files())
                .toList();
        inboxes = Stream.generate(() -> new ArrayDeque<Download>(2))
                .limit(swarm.holders())
                .toList();
        taken = new int[swarm.holders()];
    }

    /** Returns the holder that must now collect the request, or -1 if it is kept. */
    int route(Download download, int file) {
        if (kept.get(file).isEmpty()) {
            int copies = swarm.copies();
            int first = random.nextInt(copies);
            for (int i = 0; i < copies; i++) {
                int holder = file * copies + (first + i) % copies;
                if (taken[holder] < swarm.capacity()) {
                    taken[holder]++;
                    inboxes.get(holder).add(download);
                    return holder;
                }
            }
        }
        kept.get(file).add(download);
        return -1;
    }

    /** A request has left a holder. */
    void release(int holder) {
        taken[holder]--;
    }

    /** The next request for a holder; null if there is none, or no room. */
    @Nullable
    Download collect(int holder) {
        Download download = inboxes.get(holder).poll();
        if (download == null && taken[holder] < swarm.capacity()) {
            download = kept.get(holder / swarm.copies()).poll();
            taken[holder] += download == null ? 0 : 1;
        }
        return download;
    }

    /** The requests that no holder has collected. */
    Stream<Download> uncollected() {
        return Stream.concat(kept.stream(), inboxes.stream()).flatMap(ArrayDeque::stream);
    }
}
