package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.ClusterScenario;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Stability;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.swarm.PeerTraffic;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the scenario of a single queue. */
public final class QueueParser {
    static final int MAX_SERVERS = 1_000_000;
    private static final int MAX_BUFFER = 1_000_000_000;

    private QueueParser() {}

    /** Reads a queue, or a cluster. */
    public static QueueExperiment read(ConfigNode root, ParseContext context) {
        allow(
                root,
                "servers",
                "buffer",
                "arrivals",
                "classes",
                "policy",
                "admission",
                "costs",
                "backfill",
                "slurm-conf");
        if (ClusterParser.applies(root)) {
            return ClusterParser.read(root, context);
        }
        Traffic traffic = TrafficParser.read(root, context, servers(root));
        try {
            return assemble(root, context, rescaled(root, traffic));
        } catch (InputException e) {
            traffic.close();
            throw e;
        }
    }

    /** Reads a queue whose jobs come from elsewhere, as those of a replay do. */
    public static QueueExperiment read(ConfigNode root, ParseContext context, Traffic traffic) {
        allow(root, "servers", "buffer", "classes", "policy", "admission", "costs");
        TrafficParser.allowClassesOf(root, traffic.classes());
        return assemble(root, context, rescaled(root, traffic));
    }

    /** Reads a queue again, with the jobs that an earlier reading of it gave. */
    public static QueueExperiment withJobsOf(ConfigNode root, ParseContext context, QueueExperiment earlier) {
        return earlier instanceof ClusterScenario cluster
                ? ClusterParser.withPolicy(root, context, cluster)
                : assemble(root, context, earlier.traffic());
    }

    private static void allow(ConfigNode root, String... keys) {
        ScenarioParser.allow(
                root,
                Stream.concat(Arrays.stream(keys), TopologyParser.KEYS.stream()).toArray(String[]::new));
    }

    static Traffic rescaled(ConfigNode root, Traffic traffic) {
        return traffic.replay()
                .flatMap(replay -> replay.scaled(TrafficFactor.of(root)))
                .orElse(traffic);
    }

    /** The servers that would run these jobs. */
    public static int servers(ConfigNode root, Traffic traffic) {
        return TopologyParser.servers(root, traffic);
    }

    public static int servers(ConfigNode root) {
        return root.find("servers")
                .map(node -> (int) node.whole(1, MAX_SERVERS))
                .or(() -> PeerTrafficParser.slots(root))
                .orElse(1);
    }

    static OptionalInt buffer(ConfigNode root) {
        return root.find("buffer").stream()
                .mapToInt(node -> (int) node.whole(0, MAX_BUFFER))
                .findFirst();
    }

    private static QueueScenario assemble(ConfigNode root, ParseContext context, Traffic traffic) {
        int servers = TopologyParser.servers(root, traffic);
        AdmissionConfig admissionConfig = AdmissionParser.read(root, traffic, context);
        traffic.open()
                .filter(open -> !context.allowsOverload())
                .ifPresent(open -> refuseOverload(root.get("arrivals"), open.on(servers), admissionConfig));
        if (traffic instanceof PeerTraffic && root.has("buffer")) {
            throw root.get("buffer").error("a refused peer asks again, so peers take no buffer; use policy.queue");
        }
        if (traffic.reactive() && !admissionConfig.equals(AdmissionConfig.UNLIMITED)) {
            throw root.find("buffer")
                    .orElse(root)
                    .error("a task whose burst is dropped would never run again, so tasks take no buffer"
                            + " or limit; remove it" + (traffic.finite() ? ", or ask for fixed-arrivals" : ""));
        }
        PolicyFactory policy = PolicyParser.read(root.get("policy"), context.catalog(), traffic.classes(), servers);
        for (Map.Entry<String, Object> setting : traffic.policyDefaults().entrySet()) {
            if (policy.type().keys().containsKey(setting.getKey())) {
                policy = policy.with(
                        setting.getKey(),
                        over(setting.getValue(), policy.spec().settings().get(setting.getKey())));
            }
        }
        QueueSpec queue = new QueueSpec(servers, admissionConfig, traffic, policy)
                .withTopology(TopologyParser.read(root, traffic, servers));
        RunPlan plan = RunPlanParser.read(root);
        List<Target> expectations = ScenarioParser.expectations(root, traffic.classes());
        Stability.overload(queue, 1).filter(reason -> !context.allowsOverload()).ifPresent(reason -> {
            throw root.find("cpu-limit").orElse(root.get("classes")).error(reason);
        });
        return new QueueScenario(
                CostsParser.addTo(
                        admissionConfig.controls().isEmpty() && queue.topology().plain() ? queue : takingTurns(queue),
                        root,
                        context),
                plan,
                expectations);
    }

    /** The user's value of a key, in which the classes that it leaves out keep what the jobs bring. */
    private static Object over(Object brought, @Nullable Object given) {
        if (brought instanceof Map<?, ?> recorded && given instanceof Map<?, ?> own && !own.containsKey("default")) {
            Map<Object, Object> both = new LinkedHashMap<>(recorded);
            both.putAll(own);
            return both;
        }
        return given == null ? brought : given;
    }

    /** The queue with a quantum, if its policy would otherwise share exactly and so make no picks. */
    static QueueSpec takingTurns(QueueSpec queue) {
        PolicyFactory.Instance instance = queue.makePolicy();
        return Station.sharesExactly(queue.policy(), instance.policy())
                ? queue.withPolicy(
                        queue.policy().with("quantum", instance.quantum().orElseThrow()))
                : queue;
    }

    private static void refuseOverload(ConfigNode arrivals, OfferedLoad demand, AdmissionConfig admissionConfig) {
        double[] loads = demand.loads();
        double unlimited = IntStream.range(0, loads.length)
                .filter(classIndex -> !admissionConfig.bounds(classIndex))
                .mapToDouble(classIndex -> loads[classIndex])
                .sum();
        if (admissionConfig.buffer().isEmpty() && unlimited >= 1 - 1e-12) {
            throw arrivals.error("the load is " + Durations.digits(unlimited)
                    + " and the buffer has no limit, so the queue would grow for ever and waits would have no mean; "
                    + "use a load below 1, set buffer or a timeout, or use closed arrivals");
        }
    }
}
