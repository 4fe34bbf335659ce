package dev.ripen.scenario.internal.parse;

import dev.ripen.emulator.internal.cluster.Backfill;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What Ripen takes from a slurm.conf, or from the output of {@code scontrol show config} and {@code scontrol show partition}.
 *
 * @param policy the keys of the policy {@code slurm}
 * @param cpus of all nodes together; empty if the file lists none
 * @param partitionLimits by partition, the time limit of a job that has none of its own
 * @param warnings of settings that bear on the order of jobs and are ignored
 * @param ignored the names of all the settings that are ignored
 */
record SlurmConf(
        Map<String, Object> policy,
        Backfill backfill,
        OptionalInt cpus,
        Map<String, Double> partitionLimits,
        List<String> warnings,
        List<String> ignored) {}
