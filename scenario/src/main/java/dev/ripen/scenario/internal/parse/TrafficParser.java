package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.ProgramTraffic;
import dev.ripen.analysis.internal.queue.TaskTraffic;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.program.RtAppFile;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.TaskWorkload;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Reads {@code arrivals} and {@code classes}. */
final class TrafficParser {
    private static final int MAX_CLASSES = 1000;
    private static final int MAX_POPULATION = 20_000_000;

    private interface Reader {
        Traffic read(ConfigNode root, ParseContext context, int servers);
    }

    private static final Map<String, Reader> TYPES = new TreeMap<>();

    static {
        TYPES.put("poisson", TrafficParser::poisson);
        TYPES.put("closed", TrafficParser::closed);
        TYPES.put("constant", OpenTrafficParser::constant);
        TYPES.put("on-off", OpenTrafficParser::onOff);
        TYPES.put("greedy", OpenTrafficParser::greedy);
        TYPES.put("peers", PeerTrafficParser::read);
        TYPES.put("rt-app", TrafficParser::programs);
        TYPES.put("tasks", TrafficParser::tasks);
        TYPES.put("trace", TrafficParser::trace);
    }

    private TrafficParser() {}

    static Traffic read(ConfigNode root, ParseContext context, int servers) {
        String type = root.get("arrivals").typed().get("type").word(TYPES.keySet());
        return Objects.requireNonNull(TYPES.get(type)).read(root, context, servers);
    }

    private static void checkCount(ConfigNode classes) {
        if (classes.map().isEmpty() || classes.map().size() > MAX_CLASSES) {
            throw classes.error("there must be from 1 to " + MAX_CLASSES + " classes, not "
                    + classes.map().size());
        }
    }

    static ClassMix mix(ConfigNode classes, ParseContext context) {
        checkCount(classes);
        List<ClassMix.Part> parts = new ArrayList<>();
        classes.map().forEach((name, entry) -> {
            entry.allow(
                    "share",
                    "service",
                    "limit",
                    "bucket",
                    "max-running",
                    "timeout",
                    "client",
                    "cpus",
                    "sched",
                    "group",
                    "width",
                    "estimate");
            entry.find("width").or(() -> entry.find("estimate")).ifPresent(node -> {
                throw node.error(
                        node.path() + " needs a queue that is a cluster; add backfill: none, easy or conservative");
            });
            parts.add(new ClassMix.Part(
                    name,
                    entry.find("share").map(ConfigNode::positive).orElse(1.0),
                    DistributionParser.read(entry.get("service"), context)));
        });
        ClassMix mix = new ClassMix(parts);
        if (mix.meanService() == 0) {
            throw classes.error("no class needs any service; give one a mean above 0");
        }
        return mix;
    }

    private static Traffic poisson(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type", "load", "rate");
        ClassMix mix = mix(root.get("classes"), context);
        return new Traffic.Poisson(mix, rate(arrivals, mix, servers));
    }

    /** The jobs per second, from {@code load} or {@code rate}. */
    static double rate(ConfigNode arrivals, ClassMix mix, int servers) {
        String key = arrivals.oneOf("load", "rate");
        double value = arrivals.get(key).positive();
        return key.equals("rate")
                ? value
                : OfferedLoad.atLoad(mix, value, servers).rate();
    }

    private static Traffic closed(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type");
        int buffer = QueueParser.buffer(root)
                .orElseThrow(() ->
                        arrivals.error("a closed system holds servers + buffer jobs, so it needs a buffer; add one"));
        if (buffer > MAX_POPULATION) {
            throw root.get("buffer").mustBe("at most " + MAX_POPULATION + " in a closed system");
        }
        return new Traffic.Closed(mix(root.get("classes"), context), servers + buffer);
    }

    private static Traffic tasks(ConfigNode root, ParseContext context, int servers) {
        root.get("arrivals").typed().allow("type");
        ConfigNode classes = root.get("classes");
        checkCount(classes);
        List<TaskWorkload.Group> groups = new ArrayList<>();
        classes.map().forEach((name, entry) -> {
            entry.allow("tasks", "service", "sleep", "cpus", "sched", "group");
            Distribution service = DistributionParser.read(entry.get("service"), context);
            if (service.mean() == 0) {
                throw entry.get("service").error("a task's bursts need some service; give a mean above 0");
            }
            groups.add(new TaskWorkload.Group(
                    name,
                    entry.find("tasks")
                            .map(count -> (int) count.whole(1, TraceBuilder.MAX_TASKS))
                            .orElse(1),
                    service,
                    entry.find("sleep")
                            .map(distribution -> DistributionParser.read(distribution, context))
                            .orElse(new Constant(0))));
        });
        if (groups.stream().mapToLong(TaskWorkload.Group::tasks).sum() > TraceBuilder.MAX_TASKS) {
            throw classes.error("there may be " + TraceBuilder.MAX_TASKS + " tasks in all; use fewer");
        }
        return new TaskTraffic(List.copyOf(groups));
    }

    private static Traffic programs(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type", "file", "timer-slack");
        root.section("run")
                .find("jobs")
                .or(() -> root.section("run").find("precision"))
                .ifPresent(length -> {
                    throw length.error("an rt-app file runs for its own duration; remove this");
                });
        Traffic traffic = new ProgramTraffic(
                RtAppFile.read(ScenarioFiles.named(arrivals.get("file"), context.folder())),
                arrivals.find("timer-slack").map(ConfigNode::durationOrZero).orElse(ProgramTraffic.USUAL_SLACK));
        root.section("classes").allow(traffic.classes()).map().values().forEach(entry -> entry.allow("group"));
        return traffic;
    }

    private static Traffic trace(ConfigNode root, ParseContext context, int servers) {
        return trace(
                root,
                context,
                ReadOptionsParser::options,
                trace -> QueueParser.servers(root, new TraceTraffic(trace, 1)));
    }

    /** The jobs of a trace, on a number of servers that may depend on it. */
    static Traffic trace(
            ConfigNode root,
            ParseContext context,
            Function<ConfigNode, ReadOptions> options,
            ToIntFunction<Trace> servers) {
        ConfigNode arrivals = root.get("arrivals")
                .typed()
                .allow(Stream.concat(Stream.of("type", "file", "load"), ReadOptionsParser.KEYS.stream())
                        .toList());
        root.section("run")
                .find("jobs")
                .or(() -> root.section("run").find("precision"))
                .ifPresent(length -> {
                    throw length.error("a trace runs until every job has finished; remove this, or set arrivals.limit");
                });
        Optional<Double> load = arrivals.find("load")
                .map(node -> node.number(value -> value >= 1e-9 && value <= 1e9, "above 0, such as 0.95"));
        Trace trace =
                TraceFormats.load(ScenarioFiles.named(arrivals.get("file"), context.folder()), options.apply(arrivals));
        try {
            allowClassesOf(root, trace.summary().classNames());
            return load.map(value -> TraceTraffic.atLoad(trace, value, servers.applyAsInt(trace)))
                    .orElse(new TraceTraffic(trace, 1));
        } catch (InputException e) {
            trace.close();
            throw e;
        }
    }

    /** A trace brings the classes, so all that is left to say of one is how it is limited. */
    static void allowClassesOf(ConfigNode root, List<String> names) {
        root.section("classes")
                .allow(names)
                .map()
                .values()
                .forEach(entry -> entry.allow("limit", "max-running", "timeout", "client", "cpus", "sched", "group"));
    }
}
