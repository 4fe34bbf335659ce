package dev.ripen.scenario.internal.parse;

import dev.ripen.emulator.internal.cluster.Backfill;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.io.SlurmTime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@link SlurmConf}. Of two values for one key the later counts, and what a file leaves out has Slurm's default. */
final class SlurmConfParser {
    /** The names in slurm.conf of the policy's weights. */
    static final Map<String, String> WEIGHTS = Map.of(
            SlurmPolicy.WEIGHT_AGE, "PriorityWeightAge",
            SlurmPolicy.WEIGHT_JOB_SIZE, "PriorityWeightJobSize",
            SlurmPolicy.WEIGHT_PARTITION, "PriorityWeightPartition",
            SlurmPolicy.WEIGHT_QOS, "PriorityWeightQOS",
            SlurmPolicy.WEIGHT_FAIRSHARE, "PriorityWeightFairshare");

    private static final int MAX_FACTOR = 65_533;
    private static final Set<String> PARTITION_KEYS =
            Set.of("partitionname", "priorityjobfactor", "prioritytier", "priority", "maxtime", "defaulttime");

    /** Settings that change the order of jobs unless they are off, and that are not modelled. */
    private static final Set<String> BEARING =
            Set.of("priorityweightassoc", "priorityweighttres", "priorityusageresetperiod", "preempttype");

    private final Map<String, SlurmSetting> globals = new LinkedHashMap<>();
    private final Map<String, SlurmSetting> partitionDefaults = new HashMap<>();
    private final Map<String, Map<String, SlurmSetting>> partitions = new LinkedHashMap<>();
    private final SlurmNodes nodes = new SlurmNodes();
    private final Map<String, Object> policy = new LinkedHashMap<>();
    private final Set<String> ignored = new LinkedHashSet<>();
    private final List<String> bearing = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** The partition that was named last. The output of scontrol spreads one over several lines. */
    private @Nullable Map<String, SlurmSetting> partition;

    private SlurmConfParser() {}

    static SlurmConf read(Path file) {
        SlurmConfParser parser = new SlurmConfParser();
        SlurmSetting.read(file).forEach(parser::add);
        return parser.finish();
    }

    private void add(List<SlurmSetting> line) {
        SlurmSetting first = line.get(0);
        switch (first.key()) {
            case "include" ->
                warnings.add(first.file() + " includes " + first.value()
                        + ", which is not read. If that lists nodes, partitions or weights, join the files.");
            case "nodename" -> {
                nodes.add(line);
                ignoreAllBut(SlurmNodes.KEYS, line);
            }
            case "partitionname" -> {
                partition = first.is("DEFAULT")
                        ? partitionDefaults
                        : partitions.computeIfAbsent(first.value(), name -> new HashMap<>(partitionDefaults));
                line.forEach(this::addToPartition);
                ignoreAllBut(PARTITION_KEYS, line);
            }
            default ->
                line.forEach(setting -> {
                    if (partition != null && PARTITION_KEYS.contains(setting.key())) {
                        addToPartition(setting);
                    } else {
                        globals.put(setting.key(), setting);
                    }
                });
        }
    }

    /** The old key Priority sets both the factor and the tier. */
    private void addToPartition(SlurmSetting setting) {
        (setting.key().equals("priority") ? List.of("priorityjobfactor", "prioritytier") : List.of(setting.key()))
                .forEach(key -> Objects.requireNonNull(partition).put(key, setting));
    }

    private void ignoreAllBut(Set<String> keys, List<SlurmSetting> line) {
        line.stream()
                .filter(setting -> !keys.contains(setting.key()))
                .forEach(setting ->
                        ignored.add(setting.name() + " of " + line.get(0).name()));
    }

    private SlurmConf finish() {
        Optional<SlurmSetting> type = take("PriorityType");
        if (type.isEmpty() || type.get().is("priority/multifactor")) {
            weights();
            if (nodes.cpus().isPresent()) {
                policy.put(SlurmPolicy.NODE_CPUS, nodes.cpusPerNode());
            }
            byPartition(SlurmPolicy.PARTITIONS, "priorityjobfactor");
        } else if (!type.get().is("priority/basic")) {
            throw type.get().mustBe("priority/multifactor or priority/basic");
        }
        byPartition(SlurmPolicy.TIERS, "prioritytier");
        Backfill backfill = backfill();
        for (SlurmSetting setting : globals.values()) {
            if (!setting.unset()) {
                ignored.add(setting.name());
                if (BEARING.contains(setting.key()) && !setting.is("0") && !setting.is("preempt/none")) {
                    bearing.add(setting.name() + "=" + setting.value());
                }
            }
        }
        if (!bearing.isEmpty()) {
            warnings.add("These Slurm settings change the order of jobs, and are not modelled: "
                    + String.join(", ", bearing) + ".");
        }
        if (partitions.values().stream()
                        .flatMap(settings -> Stream.ofNullable(settings.get("nodes")))
                        .map(SlurmSetting::value)
                        .distinct()
                        .count()
                > 1) {
            warnings.add("The partitions list different nodes, but here every job may use every CPU. To replay one "
                    + "partition alone, add " + Remedy.WHERE + " Partition=NAME and " + Remedy.SERVERS + ".");
        }
        Map<String, Double> limits = new HashMap<>();
        partitions.forEach((name, settings) -> limits.put(name, timeLimit(settings)));
        return new SlurmConf(policy, backfill, nodes.cpus(), limits, warnings, List.copyOf(ignored));
    }

    private void weights() {
        for (String key : SlurmPolicy.WEIGHTS) {
            take(Objects.requireNonNull(WEIGHTS.get(key)))
                    .map(setting -> (double) setting.whole(0, (long) SlurmPolicy.MAX_WEIGHT))
                    .filter(weight -> weight > 0)
                    .ifPresent(weight -> policy.put(key, weight));
        }
        take("PriorityMaxAge").ifPresent(setting -> policy.put(SlurmPolicy.MAX_AGE, setting.secondsAboveZero()));
        take("PriorityFavorSmall")
                .filter(SlurmSetting::yes)
                .ifPresent(yes -> policy.put(SlurmPolicy.FAVOR_SMALL, true));
        take("PriorityDecayHalfLife").ifPresent(setting -> policy.put(SlurmPolicy.HALF_LIFE, setting.seconds()));
        take("PriorityCalcPeriod")
                .ifPresent(setting -> policy.put(SlurmPolicy.CALC_PERIOD, setting.secondsAboveZero()));
        for (SlurmSetting flag : take("PriorityFlags").map(SlurmSetting::items).orElse(List.of())) {
            if (flag.key().equals("small_relative_to_time")) {
                policy.put(SlurmPolicy.RELATIVE_TO_TIME, true);
            } else if (!flag.key().equals("fair_tree")) {
                ignored.add(flag.name() + " of PriorityFlags");
                bearing.add("PriorityFlags=" + flag.name());
            }
        }
    }

    /** Gives the policy a number for each partition, unless all have the default of 1. */
    private void byPartition(String key, String name) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        partitions.forEach((partitionName, settings) -> {
            SlurmSetting setting = settings.get(name);
            numbers.put(partitionName, setting == null ? 1 : (double) setting.whole(0, MAX_FACTOR));
        });
        if (numbers.values().stream().anyMatch(number -> number != 1)) {
            policy.put(key, numbers);
        }
    }

    private Backfill backfill() {
        Optional<SlurmSetting> type = take("SchedulerType");
        if (type.isPresent() && type.get().is("sched/builtin")) {
            return Backfill.of(Backfill.Kind.NONE);
        }
        if (type.isPresent() && !type.get().is("sched/backfill")) {
            throw type.get().mustBe("sched/backfill or sched/builtin");
        }
        long depth = 500;
        long minutes = 1440;
        for (SlurmSetting item :
                take("SchedulerParameters").map(SlurmSetting::items).orElse(List.of())) {
            switch (item.key()) {
                case "bf_max_job_test", "max_job_bf" -> depth = item.whole(1, Integer.MAX_VALUE);
                case "bf_window" -> minutes = item.whole(1, Integer.MAX_VALUE);
                default -> ignored.add(item.name() + " of SchedulerParameters");
            }
        }
        return new Backfill(Backfill.Kind.CONSERVATIVE, (int) depth, 60.0 * (double) minutes);
    }

    private static double timeLimit(Map<String, SlurmSetting> partition) {
        return Stream.of("defaulttime", "maxtime")
                .flatMap(key -> Stream.ofNullable(partition.get(key)))
                .filter(setting -> !setting.unset())
                .mapToDouble(SlurmSetting::seconds)
                .filter(seconds -> seconds > 0)
                .findFirst()
                .orElse(SlurmTime.UNLIMITED);
    }

    /** A setting that is used, and so not among the ignored ones. */
    private Optional<SlurmSetting> take(String name) {
        return Optional.ofNullable(globals.remove(name.toLowerCase(Locale.ROOT)))
                .filter(setting -> !setting.unset());
    }
}
