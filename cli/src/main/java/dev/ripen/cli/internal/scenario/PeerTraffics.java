package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.cli.internal.config.Node;

/** Reads arrivals of type {@code peers}. */
final class PeerTraffics {
    private PeerTraffics() {}

    static Traffic read(Node root, Context context, int servers) {
        throw root.error("these arrivals are not built yet");
    }
}
