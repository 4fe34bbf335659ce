package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.queue.Room;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.cli.internal.config.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads {@code buffer}, {@code admission} and each class's {@code limit}. */
final class Rooms {
    private Rooms() {}

    static Room read(Node root, Traffic traffic) {
        root.find("admission").map(Node::typed).ifPresent(admission -> {
            admission.get("type").word(List.of("tail"));
            admission.allow("type");
        });
        Map<Integer, Integer> limits = new HashMap<>();
        root.section("classes")
                .map()
                .forEach((name, entry) -> entry.find("limit").ifPresent(limit -> {
                    if (traffic instanceof Traffic.Closed) {
                        throw limit.error("a closed system drops nothing, so a class cannot have a limit; remove it");
                    }
                    limits.put(traffic.classes().indexOf(name), (int) limit.whole(1, Integer.MAX_VALUE));
                }));
        return new Room(QueueScenarios.buffer(root), Map.copyOf(limits));
    }
}
