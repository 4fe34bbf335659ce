package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.Room;
import dev.ripen.analysis.internal.queue.Sourced;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.swarm.Peers;
import dev.ripen.analysis.internal.theory.Demand;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads the scenario of a single queue. */
public final class QueueScenarios {
    private static final int MAX_SERVERS = 1_000_000;
    private static final int MAX_BUFFER = 1_000_000_000;

    private QueueScenarios() {}

    static QueueScenario read(Node root, Context context) {
        Scenarios.allow(root, "servers", "buffer", "arrivals", "classes", "policy", "admission");
        Traffic traffic = Traffics.read(root, context, servers(root));
        try {
            return assemble(root, context, traffic);
        } catch (InputException e) {
            traffic.close();
            throw e;
        }
    }

    /** Reads a queue whose jobs come from elsewhere, as those of a replay do. */
    public static QueueScenario read(Node root, Context context, Traffic traffic) {
        Scenarios.allow(root, "servers", "buffer", "policy", "admission");
        return assemble(root, context, traffic);
    }

    public static int servers(Node root) {
        return root.find("servers")
                .map(node -> (int) node.whole(1, MAX_SERVERS))
                .or(() -> PeerTraffics.slots(root))
                .orElse(1);
    }

    static OptionalInt buffer(Node root) {
        return root.find("buffer").stream()
                .mapToInt(node -> (int) node.whole(0, MAX_BUFFER))
                .findFirst();
    }

    private static QueueScenario assemble(Node root, Context context, Traffic traffic) {
        int servers = servers(root);
        Room room = Rooms.read(root, traffic);
        Sourced.asPoisson(traffic)
                .ifPresent(open ->
                        refuseOverload(root.get("arrivals"), new Demand(open.mix(), open.rate(), servers), room));
        if (traffic instanceof Peers && root.has("buffer")) {
            throw root.get("buffer").error("a refused peer asks again, so peers take no buffer; use policy.queue");
        }
        if (traffic.reactive() && !room.equals(Room.UNLIMITED)) {
            throw root.find("buffer")
                    .orElse(root)
                    .error("a task whose burst is dropped would never run again, so tasks take no buffer"
                            + " or limit; remove it" + (traffic.finite() ? ", or ask for fixed-arrivals" : ""));
        }
        Recipe policy = Policies.read(root.get("policy"), context.catalog(), traffic.classes(), servers);
        for (Map.Entry<String, Object> setting : traffic.policyDefaults().entrySet()) {
            if (policy.type().keys().containsKey(setting.getKey())
                    && !policy.spec().settings().containsKey(setting.getKey())) {
                policy = policy.with(setting.getKey(), setting.getValue());
            }
        }
        return new QueueScenario(
                servers, room, traffic, policy, RunPlans.read(root), Scenarios.expectations(root, traffic.classes()));
    }

    private static void refuseOverload(Node arrivals, Demand demand, Room room) {
        double[] loads = demand.loads();
        double unlimited = IntStream.range(0, loads.length)
                .filter(type -> !room.classLimits().containsKey(type))
                .mapToDouble(type -> loads[type])
                .sum();
        if (room.buffer().isEmpty() && unlimited >= 1 - 1e-12) {
            throw arrivals.error("the load is " + Durations.digits(unlimited)
                    + " and the buffer has no limit, so the queue would grow for ever and waits would have no mean; "
                    + "use a load below 1, set buffer, or use closed arrivals");
        }
    }
}
