package dev.ripen.emulator.internal.run;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.policies.internal.bandwidth.CpuLimitScheduler;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.policies.internal.placement.ControlGroups;
import dev.ripen.policies.internal.placement.LinuxPlacement;
import dev.ripen.policies.internal.placement.PerQueueScheduler;
import dev.ripen.policies.internal.placement.ReplicaPlacements;
import dev.ripen.traces.internal.RandomStreams;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * How a system's servers are divided among queues, and what limits their CPU time.
 *
 * @param queues how many; 0 for one for each server
 * @param attributes by class, for the jobs that bring none
 * @param limit on all the servers together
 * @param cpuFraction the part of its service that is CPU time, for a job that does not say; NaN if the user gave none
 */
public record Topology(
        Rule placement,
        int queues,
        List<TaskAttributes> attributes,
        List<ControlGroups.Group> groups,
        @Nullable CpuLimit limit,
        double cpuFraction) {
    public static final Topology SHARED = new Topology(Rule.SHARED, 1, List.of(), List.of(), null, Double.NaN);

    /** The name under which the pool of the limit on all servers is reported. */
    public static final String ALL = "(all)";

    /** The values of {@code placement}. */
    public enum Rule {
        SHARED,
        LINUX,
        RECORDED,
        RANDOM,
        ROUND_ROBIN,
        LEAST_CONNECTIONS,
        TWO_CHOICES;

        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** Whether the queues are the CPUs of a Linux machine. */
        public boolean ofCpus() {
            return this == LINUX || this == RECORDED;
        }
    }

    /** Whether there is one queue, and no limit on CPU time. */
    public boolean plain() {
        return placement == Rule.SHARED && limit == null;
    }

    public int queues(int servers) {
        return queues == 0 ? servers : queues;
    }

    public double usualCpuFraction() {
        return Double.isNaN(cpuFraction) ? 1 : cpuFraction;
    }

    public Topology withQueues(int count) {
        return new Topology(placement, count, attributes, groups, limit, cpuFraction);
    }

    public Topology withLimit(@Nullable CpuLimit other) {
        return new Topology(placement, queues, attributes, groups, other, cpuFraction);
    }

    /** The layout of the runs of one seed. {@code pools} hears of each quota of a run as it is made, by its group's name. */
    public QueueLayout layout(long seed, BiConsumer<String, CpuBandwidth> pools) {
        if (plain()) {
            return QueueLayout.SHARED;
        }
        return (config, host) -> {
            Scheduler scheduler = placement == Rule.SHARED
                    ? QueueLayout.SHARED.scheduler(config, host)
                    : perQueue(config, host, seed, pools);
            if (limit == null) {
                return scheduler;
            }
            CpuBandwidth pool = new CpuBandwidth(limit);
            pools.accept(ALL, pool);
            return new CpuLimitScheduler(scheduler, pool, usualCpuFraction(), host.listener());
        };
    }

    private static PolicyFactory withDefault(PolicyFactory policy, String key, Object value) {
        return !policy.isPlugIn()
                        && policy.type().keys().containsKey(key)
                        && !policy.spec().settings().containsKey(key)
                ? policy.with(key, value)
                : policy;
    }

    private Scheduler perQueue(
            RunConfig config, QueueLayout.Host host, long seed, BiConsumer<String, CpuBandwidth> pools) {
        int count = queues(config.servers());
        int each = config.servers() / count;
        PolicyFactory policy = placement.ofCpus() ? withDefault(config.policy(), "cpus", count) : config.policy();
        RunConfig one = config.withServers(each).withPolicy(policy);
        UnaryOperator<Policy> stacked = placement.ofCpus() ? LinuxPlacement::withClasses : UnaryOperator.identity();
        DispatchListener listener = host.listener();
        List<Dispatcher> dispatchers = IntStream.range(0, count)
                .mapToObj(queue -> one.dispatcher(new QueueLayout.Host(
                                instance -> host.decorator().apply(stacked.apply(instance)),
                                listener == null
                                        ? null
                                        : listener.ofQueue(
                                                queue * each,
                                                each,
                                                () -> stacked.apply(
                                                        one.makePolicy().policy())),
                                host.costs()))
                        .from(queue * each))
                .toList();
        UniformRandomProvider random = RandomStreams.of(seed, "placement");
        ControlGroups tree = new ControlGroups(groups);
        tree.pools().forEach(pools);
        LinuxPlacement.Kernel kernel =
                policy.type().name().equals("o1") ? LinuxPlacement.Kernel.O1 : LinuxPlacement.Kernel.FAIR;
        return new PerQueueScheduler(dispatchers, each, config.admission(), all -> switch (placement) {
            case LINUX -> new LinuxPlacement(all, kernel, attributes, tree);
            case RECORDED -> new LinuxPlacement(all, LinuxPlacement.Kernel.RECORDED, attributes, tree);
            case SHARED, RANDOM -> ReplicaPlacements.random(all, random::nextInt);
            case ROUND_ROBIN -> ReplicaPlacements.roundRobin(all);
            case LEAST_CONNECTIONS -> ReplicaPlacements.leastConnections(all, random::nextInt);
            case TWO_CHOICES -> ReplicaPlacements.twoChoices(all, random::nextInt);
        });
    }
}
