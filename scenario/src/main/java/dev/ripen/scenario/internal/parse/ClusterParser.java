package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.Cluster;
import dev.ripen.analysis.internal.queue.ClusterScenario;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.queue.WideTraffic;
import dev.ripen.emulator.internal.cluster.Backfill;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.synthetic.RequestMix;
import dev.ripen.traces.internal.trace.ClusterOptions;
import dev.ripen.traces.internal.trace.ClusterSummary;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the scenario of a cluster: a queue that has {@code backfill} or {@code slurm-conf}. */
public final class ClusterParser {
    private static final String CLAIRVOYANT = "clairvoyant";

    private final ConfigNode root;
    private final ParseContext context;
    private final @Nullable SlurmConf conf;
    private final Backfill backfill;

    private ClusterParser(ConfigNode root, ParseContext context) {
        this.root = root;
        this.context = context;
        conf = root.find("slurm-conf")
                .map(file -> SlurmConfParser.read(ScenarioFiles.named(file, context.folder())))
                .orElse(null);
        backfill = conf == null || root.has("backfill") ? backfill(root.get("backfill")) : conf.backfill();
    }

    /** Whether a scenario is that of a cluster. */
    public static boolean applies(ConfigNode root) {
        return root.has("backfill") || root.has("slurm-conf");
    }

    static QueueExperiment read(ConfigNode root, ParseContext context) {
        refuseUnmodelled(root);
        return new ClusterParser(root, context).read();
    }

    /** How to read a trace alone, as a cluster with this {@code backfill} and these servers would. */
    public static ReadOptions readOptions(ConfigNode arrivals, ConfigNode backfill, OptionalInt servers) {
        return readOptions(arrivals, backfill(backfill), servers, Map.of());
    }

    /** A cluster under the policy of a scenario. */
    static QueueExperiment withPolicy(ConfigNode root, ParseContext context, ClusterScenario queue) {
        return requireOrder(
                root, queue.withPolicy(policy(root, context, queue.classes(), queue.servers(), queue.cluster())));
    }

    private QueueExperiment read() {
        boolean replays = root.get("arrivals").typed().get("type").text().equals("trace");
        OptionalInt given = root.has("servers")
                ? OptionalInt.of(QueueParser.servers(root))
                : conf == null ? OptionalInt.empty() : conf.cpus();
        // While the number of servers is still to be found, no job is too wide for it.
        OptionalInt widest = context.allowsOverload() ? OptionalInt.empty() : given;
        Map<String, Double> limits = conf == null ? Map.of() : conf.partitionLimits();
        Traffic traffic = replays
                ? TrafficParser.trace(
                        root,
                        context,
                        arrivals -> readOptions(arrivals, backfill, widest, limits),
                        trace -> servers(given, trace))
                : WideTrafficParser.read(root, context, checked(given.orElse(1)));
        try {
            int servers = traffic.replay()
                    .map(replay -> servers(given, replay.trace()))
                    .orElse(given.orElse(1));
            Cluster cluster = cluster(traffic);
            return requireOrder(
                    root,
                    new ClusterScenario(
                            new QueueSpec(
                                    servers,
                                    AdmissionConfig.UNLIMITED,
                                    QueueParser.rescaled(root, traffic),
                                    policy(root, context, traffic.classes(), servers, cluster)),
                            cluster,
                            RunPlanParser.read(root),
                            ScenarioParser.expectations(root, traffic.classes()),
                            List.of()));
        } catch (InputException e) {
            traffic.close();
            throw e;
        }
    }

    private int servers(OptionalInt given, Trace trace) {
        ClusterSummary jobs = Objects.requireNonNull(trace.summary().cluster());
        if (given.isEmpty() && jobs.servers().isEmpty() && jobs.widest() > 1 && !context.allowsOverload()) {
            throw new InputException(
                    trace.summary().file() + ": nothing says how many processors the cluster has, and its "
                            + "widest job needs " + jobs.widest() + "; give " + Remedy.SERVERS
                            + (conf == null ? ", or a slurm.conf that lists the nodes with " + Remedy.SLURM_CONF : ""));
        }
        return checked(given.orElse(jobs.servers().orElse(jobs.widest())));
    }

    private static int checked(int servers) {
        if (servers > QueueParser.MAX_SERVERS) {
            throw new InputException("a cluster may have " + QueueParser.MAX_SERVERS + " servers, and this one has "
                    + servers + "; count nodes instead, with " + Remedy.SERVERS + " and " + Remedy.COLUMNS
                    + " width=NNodes");
        }
        return servers;
    }

    private Cluster cluster(Traffic traffic) {
        List<String> warnings = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (conf != null) {
            warnings.addAll(conf.warnings());
            if (root.has("backfill")) {
                notes.add("The backfill that was asked for replaces the file's "
                        + conf.backfill().describe() + ".");
            }
            if (!conf.ignored().isEmpty()) {
                notes.add("These Slurm settings are ignored: " + String.join(", ", conf.ignored()) + ".");
            }
        }
        Map<String, Object> settings = conf == null ? null : conf.policy();
        List<String> classes = traffic.classes();
        if (traffic instanceof WideTraffic wide) {
            WideTrafficParser.clairvoyance(root)
                    .filter(warning -> backfill.kind() != Backfill.Kind.NONE)
                    .ifPresent(warnings::add);
            int widest =
                    wide.requests().stream().mapToInt(RequestMix::widest).max().orElseThrow();
            return new Cluster(backfill, widest, classes, classes, settings, warnings, notes);
        }
        ClusterSummary jobs = Objects.requireNonNull(
                traffic.replay().orElseThrow().trace().summary().cluster());
        return new Cluster(
                backfill,
                jobs.widest(),
                jobs.partitions().isEmpty() ? classes : jobs.partitions(),
                jobs.qos().isEmpty() ? classes : jobs.qos(),
                settings,
                warnings,
                notes);
    }

    /** With a slurm.conf the policy is slurm unless the scenario names another, and its own keys win over the file's. */
    private static PolicyFactory policy(
            ConfigNode root, ParseContext context, List<String> classes, int servers, Cluster cluster) {
        Map<String, Object> configured = cluster.slurmSettings();
        if (configured == null) {
            return PolicyParser.read(root.get("policy"), context.catalog(), classes, servers);
        }
        ConfigNode own = root.section("policy").typed();
        String slurm = SlurmPolicy.TYPE.name();
        if (!own.has("type") || own.get("type").text().equals(slurm)) {
            own = merged(ConfigNode.ofPolicy(root.get("slurm-conf").place(), new PolicySpec(slurm, configured)), own);
        }
        return PolicyParser.read(own, context.catalog(), classes, servers);
    }

    private static ConfigNode merged(ConfigNode base, ConfigNode over) {
        if (base.entries() == null || over.entries() == null) {
            return over;
        }
        ConfigNode all = base;
        for (Map.Entry<String, ConfigNode> entry : over.map().entrySet()) {
            all = all.with(
                    entry.getKey(),
                    base.find(entry.getKey())
                            .map(under -> merged(under, entry.getValue()))
                            .orElse(entry.getValue()));
        }
        return all;
    }

    private static QueueExperiment requireOrder(ConfigNode root, QueueExperiment queue) {
        if (queue.spec().preempts() && !declinesPreemption(queue.policy())) {
            throw root.section("policy")
                    .error(
                            "policy " + queue.policy().type().name()
                                    + " takes servers from running jobs, and on a cluster "
                                    + "that backfills a job keeps them to its end; use one that never preempts, such as fcfs, sjf, slurm or formula");
        }
        return queue;
    }

    /** Of a plug-in that can choose victims, only its key preemptive tells that it will not. */
    private static boolean declinesPreemption(PolicyFactory policy) {
        Optional<Object> declared = policy.type().parameters().stream()
                .filter(parameter -> parameter.key().equals("preemptive"))
                .findFirst()
                .flatMap(Parameter::defaultValue);
        return policy.isPlugIn()
                && Boolean.FALSE.equals(policy.spec().settings().getOrDefault("preemptive", declared.orElse(true)));
    }

    private static Backfill backfill(ConfigNode given) {
        ConfigNode node = given.typed().allow("type", "depth", "window");
        List<String> kinds =
                Arrays.stream(Backfill.Kind.values()).map(Backfill.Kind::key).toList();
        Backfill.Kind kind = Backfill.Kind.valueOf(
                (given.scalar() == null ? node.get("type") : given).word(kinds).toUpperCase(Locale.ROOT));
        if (node.has("window") && kind != Backfill.Kind.CONSERVATIVE) {
            throw node.get("window").error("only conservative backfilling has a window; remove it");
        }
        return new Backfill(
                kind,
                node.find("depth")
                        .map(depth -> (int) depth.whole(1, Integer.MAX_VALUE))
                        .orElse(Integer.MAX_VALUE),
                node.find("window").map(ConfigNode::duration).orElse(Double.POSITIVE_INFINITY));
    }

    private static ReadOptions readOptions(
            ConfigNode arrivals, Backfill backfill, OptionalInt servers, Map<String, Double> partitionLimits) {
        Optional<ConfigNode> estimates = arrivals.find("estimates");
        boolean clairvoyant =
                estimates.filter(node -> node.text().equals(CLAIRVOYANT)).isPresent();
        OptionalDouble missing = estimates.filter(node -> !clairvoyant).stream()
                .mapToDouble(node -> Durations.parse(node.text())
                        .map(BigDecimal::doubleValue)
                        .filter(seconds -> seconds > 0 && seconds < TraceBuilder.MAX_SECONDS)
                        .orElseThrow(() -> node.mustBe("a duration such as 4h, or " + CLAIRVOYANT)))
                .findFirst();
        ReadOptions options = ReadOptionsParser.options(
                arrivals,
                new ClusterOptions(
                        servers, backfill.kind() != Backfill.Kind.NONE, missing, clairvoyant, partitionLimits));
        if (options.units().timesProcessors()) {
            throw arrivals.get("service")
                    .error(
                            "on a cluster a job holds its processors for its run time, so processor-time would count them twice; leave it out");
        }
        return options;
    }

    private static void refuseUnmodelled(ConfigNode root) {
        Stream.concat(
                        Stream.concat(Stream.of("buffer", "admission", "costs"), TopologyParser.KEYS.stream())
                                .flatMap(key -> root.find(key).stream()),
                        root.section("classes").map().values().stream()
                                .flatMap(entry -> Stream.of(
                                                "limit",
                                                "bucket",
                                                "max-running",
                                                "timeout",
                                                "client",
                                                "cpus",
                                                "sched",
                                                "group")
                                        .flatMap(key -> entry.find(key).stream())))
                .findFirst()
                .ifPresent(node -> {
                    throw node.error(
                            node.path() + " is not modelled on a cluster that backfills; remove one of the two");
                });
    }
}
