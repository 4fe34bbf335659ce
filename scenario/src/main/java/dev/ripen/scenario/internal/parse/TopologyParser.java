package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.ProgramTraffic;
import dev.ripen.analysis.internal.queue.TaskTraffic;
import dev.ripen.analysis.internal.queue.TraceTraffic;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code placement}, {@code queues} and the limit on CPU time, and each class's {@code cpus} and {@code sched}. */
final class TopologyParser {
    static final List<String> KEYS =
            List.of("placement", "queues", "groups", "cpu-limit", "cpu-period", "cpu-burst", "cpu-fraction");

    private static final int MOST_QUEUES = 10_000;

    /** The part of each CPU that deadline tasks may reserve: 95%, less the fair server's 5%. */
    private static final double RESERVABLE = 0.9;

    private TopologyParser() {}

    private static Topology.Rule rule(ConfigNode root) {
        return root.find("placement")
                .map(node -> node.choice(Topology.Rule.class))
                .orElse(
                        root.has("groups")
                                ? Topology.Rule.LINUX
                                : root.has("queues") ? Topology.Rule.ROUND_ROBIN : Topology.Rule.SHARED);
    }

    /** Unless the scenario says otherwise, a machine has a kernel trace's CPUs, and a log that shows its pool has that many servers. */
    static int servers(ConfigNode root, Traffic traffic) {
        return traffic.replay()
                .filter(replay -> !root.has("servers"))
                .map(replay -> replay.trace().recorded())
                .map(recorded -> Math.max(recorded.recoveredFor(), rule(root).ofCpus() ? recorded.highestCpu() + 1 : 0))
                .filter(count -> count > 0)
                .orElseGet(() -> QueueParser.servers(root));
    }

    static Topology read(ConfigNode root, Traffic traffic, int servers) {
        Topology.Rule rule = rule(root);
        ConfigNode cause = root.find("queues").or(() -> root.find("placement")).orElse(root);
        int queues = root.find("queues")
                .map(node -> (int) node.whole(1, MOST_QUEUES))
                .orElse(rule == Topology.Rule.SHARED ? 1 : 0);
        if (queues > 0 && servers % queues != 0) {
            throw cause.error(
                    servers + " servers do not divide evenly among " + queues + " queues; change one of the two");
        }
        if (rule == Topology.Rule.SHARED ? queues > 1 : rule.ofCpus() && queues > 0 && queues != servers) {
            throw cause.error(
                    "placement " + rule.key() + " has " + (rule.ofCpus() ? "a queue for each server" : "one queue")
                            + "; remove queues, or choose a balancer such as round-robin");
        }
        if (queues == 0 && servers > MOST_QUEUES) {
            throw cause.error("there may be " + MOST_QUEUES + " queues at most; give fewer servers");
        }
        if (rule != Topology.Rule.SHARED
                && !rule.ofCpus()
                && root.find("admission")
                        .filter(node -> !List.of("tail", "pushout")
                                .contains(node.typed().get("type").text()))
                        .isPresent()) {
            throw root.get("admission")
                    .error("replicas take only the admission rules tail and pushout; remove this, or the queues");
        }
        if (rule.ofCpus()) {
            checkMachine(root, traffic, servers);
        } else {
            refuseMachineKeys(root, traffic);
        }
        List<TaskAttributes> attributes = traffic.classes().stream()
                .map(name -> attributes(root.section("classes").section(name), servers))
                .toList();
        checkReservations(root, traffic, attributes, servers);
        CpuLimit limit = GroupsParser.limit(root, "cpu-limit", "cpu-period", "cpu-burst");
        if (limit != null && rule != Topology.Rule.SHARED) {
            throw root.get("cpu-limit")
                    .error("cpu-limit is that of one container with one queue; "
                            + (rule.ofCpus()
                                    ? "on a Linux machine, give a group a limit"
                                    : "run one replica, with its part of the traffic"));
        }
        double fraction = root.find("cpu-fraction")
                .map(node -> node.text().matches("1(\\.0*)?|100%") ? 1 : node.fraction())
                .orElse(Double.NaN);
        return new Topology(rule, queues, attributes, GroupsParser.read(root, traffic.classes()), limit, fraction);
    }

    private static Stream<ConfigNode> classKeys(ConfigNode root, String... keys) {
        return root.section("classes").map().values().stream()
                .flatMap(entry -> Arrays.stream(keys).flatMap(key -> entry.find(key).stream()));
    }

    private static void refuseMachineKeys(ConfigNode root, Traffic traffic) {
        Stream.concat(root.find("groups").stream(), classKeys(root, "cpus", "sched", "group"))
                .findFirst()
                .ifPresent(node -> {
                    throw node.error(node.path() + " needs a queue for each CPU; set placement: linux");
                });
        traffic.attributes().forEach((attributes, place) -> {
            if (attributes.cpus() != null || attributes.kind() != TaskAttributes.SchedulingClass.OTHER) {
                throw new InputException(
                        place + " has cpus or a policy, which need a queue for each CPU; set placement: linux");
            }
        });
    }

    private static void checkMachine(ConfigNode root, Traffic traffic, int servers) {
        Stream.of(
                        root.find("buffer").filter(node -> traffic.closed().isEmpty()).stream(),
                        root.find("admission").stream(),
                        classKeys(root, "limit", "bucket", "max-running", "timeout", "client"))
                .flatMap(nodes -> nodes)
                .findFirst()
                .ifPresent(node -> {
                    throw node.error(node.path()
                            + " is not modelled on a Linux machine, which drops no task; remove it, or the placement");
                });
        traffic.attributes()
                .forEach((attributes, place) -> attributes.refusal(servers).ifPresent(cause -> {
                    throw new InputException(place + ": " + cause);
                }));
        if (root.has("cpu-fraction")
                || traffic.replay()
                        .filter(replay -> replay.trace().recorded().withCpuTime() > 0)
                        .isPresent()) {
            throw root.find("cpu-fraction")
                    .orElse(root)
                    .error(
                            "on a Linux machine all of a job's service is CPU time; leave out cpu-fraction and the column cpu, or use cpu-limit with no placement or groups");
        }
        if (rule(root) != Topology.Rule.RECORDED) {
            return;
        }
        Trace trace = traffic.replay()
                .map(TraceTraffic::trace)
                .filter(found -> found.recorded().withCpu() == found.summary().jobs())
                .orElseThrow(
                        () -> root.get("placement")
                                .error(
                                        "placement recorded needs a kernel trace that has the CPU of every burst; use placement linux"));
        if (trace.recorded().highestCpu() >= servers) {
            throw root.get("servers")
                    .mustBe("at least " + (trace.recorded().highestCpu() + 1) + ", as the trace has so many CPUs");
        }
        classKeys(root, "cpus").findFirst().ifPresent(node -> {
            throw node.error("placement recorded keeps each burst where it ran; remove cpus, or use placement linux");
        });
    }

    private static void checkReservations(ConfigNode root, Traffic traffic, List<TaskAttributes> byClass, int servers) {
        double reserved = traffic instanceof ProgramTraffic programs ? programs.reserved() : 0;
        for (int index = 0; index < byClass.size(); index++) {
            ConfigNode entry = root.section("classes").section(traffic.classes().get(index));
            if (byClass.get(index).bandwidth() > 0 && !(traffic instanceof TaskTraffic)) {
                throw entry.get("sched")
                        .error(
                                "a reservation belongs to a task, so it needs arrivals of the type tasks, or an rt-app file");
            }
            reserved += byClass.get(index).bandwidth()
                    * entry.find("tasks")
                            .map(count -> count.whole(1, Long.MAX_VALUE))
                            .orElse(1L);
        }
        if (reserved > RESERVABLE * servers + 1e-9) {
            throw root.error("the deadline tasks reserve " + Durations.digits(reserved)
                    + " CPUs, and the kernel's admission control allows " + Durations.digits(RESERVABLE * servers)
                    + "; lower their runtimes, or give more servers");
        }
    }

    private static TaskAttributes attributes(ConfigNode entry, int servers) {
        TaskAttributes attributes = entry.find("sched")
                .map(node -> sched(node.typed()))
                .orElse(TaskAttributes.USUAL)
                .on(entry.find("cpus").map(TopologyParser::cpus).orElse(null));
        attributes.refusal(servers).ifPresent(cause -> {
            throw entry.error(entry.path() + ": " + cause);
        });
        return attributes;
    }

    private static TaskAttributes sched(ConfigNode node) {
        TaskAttributes.SchedulingClass kind = node.get("type").choice(TaskAttributes.SchedulingClass.class);
        if (kind == TaskAttributes.SchedulingClass.DEADLINE) {
            double period = node.allow("type", "runtime", "deadline", "period")
                    .get("period")
                    .duration();
            return new TaskAttributes(
                    kind,
                    0,
                    node.get("runtime").duration(),
                    node.find("deadline").map(ConfigNode::duration).orElse(period),
                    period,
                    null);
        }
        node.allow(kind.realTime() ? List.of("type", "priority") : List.of("type"));
        return TaskAttributes.of(
                kind,
                node.find("priority")
                        .map(priority -> (int) priority.whole(1, 99))
                        .orElse(1));
    }

    /** A list of numbers, or of ranges such as 0-3. */
    private static BitSet cpus(ConfigNode list) {
        BitSet cpus = new BitSet();
        for (ConfigNode item : list.list()) {
            for (String range : item.text().split(",", -1)) {
                if (!range.strip().matches("\\d{1,5}(-\\d{1,5})?")) {
                    throw item.mustBe("the numbers of CPUs, as in [0, 1] or 0-3");
                }
                int[] ends = Arrays.stream(range.strip().split("-", -1))
                        .mapToInt(Integer::parseInt)
                        .sorted()
                        .toArray();
                cpus.set(ends[0], ends[ends.length - 1] + 1);
            }
        }
        return cpus;
    }
}
