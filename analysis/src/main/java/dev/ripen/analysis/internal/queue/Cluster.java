package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.emulator.internal.cluster.Backfill;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.formula.Variable;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What makes a queue a cluster: its jobs hold several servers, and the queue is backfilled.
 *
 * @param widest the most servers that a job may need
 * @param partitions those of the jobs. Where jobs name none, each class is one; so it is with {@code qos}.
 * @param slurmSettings the keys that a slurm.conf gives the policy {@code slurm}; null if there is no such file
 * @param warnings why its figures may mislead, whatever the policy
 */
public record Cluster(
        Backfill backfill,
        int widest,
        List<String> partitions,
        List<String> qos,
        @Nullable Map<String, Object> slurmSettings,
        List<String> warnings,
        List<String> notes) {
    /** The warnings, with those about a policy. */
    List<String> warnings(PolicyFactory policy) {
        List<String> all = new ArrayList<>(warnings);
        if (!SlurmPolicy.TYPE.equals(policy.type())) {
            if (slurmSettings != null) {
                all.add("The weights in the Slurm configuration are not used, as the policy is "
                        + policy.type().name() + ".");
            }
            return all;
        }
        Map<String, Object> settings = policy.spec().settings();
        if (SlurmPolicy.weight(policy.spec(), SlurmPolicy.WEIGHT_QOS) > 0
                && qos.size() > 1
                && !settings.containsKey(SlurmPolicy.QOS)) {
            all.add(
                    "QOS has a weight, but all count alike, as slurm.conf does not hold their priorities. Take those from "
                            + "sacctmgr show qos, and give them as with " + Remedy.SET + " policy.qos." + qos.get(0)
                            + "=100.");
        }
        unknownNames(settings, SlurmPolicy.PARTITIONS, partitions).ifPresent(all::add);
        unknownNames(settings, SlurmPolicy.TIERS, partitions).ifPresent(all::add);
        unknownNames(settings, SlurmPolicy.QOS, qos).ifPresent(all::add);
        return all;
    }

    List<String> notes(PolicyFactory policy, Policy instance) {
        List<String> all = new ArrayList<>(notes);
        all.add("The cluster is one pool of servers, with " + backfill.describe()
                + ". Nodes, memory, reservations, limits and dependencies are not modelled.");
        if (policy.isPlugIn()) {
            all.add("A cluster orders jobs by the plug-in's priority alone. It calls start, and never pick.");
        }
        if (instance instanceof FormulaPolicy written
                && !Collections.disjoint(
                        written.formula().variables(), List.of(Variable.SERVICE, Variable.REMAINING))) {
            all.add(
                    "The formula is clairvoyant: it uses each job's true size, where a real scheduler has only the estimate.");
        }
        if (SlurmPolicy.TYPE.equals(policy.type())) {
            if (SlurmPolicy.WEIGHTS.stream().allMatch(key -> SlurmPolicy.weight(policy.spec(), key) == 0)) {
                all.add("With every weight at 0, slurm serves each tier in order of arrival.");
            }
            if (SlurmPolicy.weight(policy.spec(), SlurmPolicy.WEIGHT_FAIRSHARE) > 0) {
                all.add(
                        "Fair share starts with no usage, and every account and user has one share unless policy.shares gives more.");
            }
        }
        return all;
    }

    /** Refuses a filter that names what no job has. */
    void check(Metric.Basic metric) {
        requireKnown(metric, "partition", metric.among().partition(), partitions);
        requireKnown(metric, "QOS", metric.among().qos(), qos);
        if (metric.among().narrowest() > widest) {
            throw new InputException("in '" + metric + "': no job is that wide; the widest needs " + widest);
        }
    }

    private static void requireKnown(Metric metric, String kind, @Nullable String name, List<String> known) {
        if (name != null && !known.contains(name)) {
            throw new InputException("in '" + metric + "': no job has the " + kind + " '" + name + "'; the choices are "
                    + String.join(", ", known));
        }
    }

    /** A name that the user wrote and no job has is probably a slip. A slurm.conf may well list idle partitions. */
    private Optional<String> unknownNames(Map<String, Object> settings, String key, List<String> known) {
        if (!(settings.get(key) instanceof Map<?, ?> given)) {
            return Optional.empty();
        }
        Map<?, ?> configured =
                slurmSettings != null && slurmSettings.get(key) instanceof Map<?, ?> map ? map : Map.of();
        List<String> unknown = given.keySet().stream()
                .map(String::valueOf)
                .filter(name -> !known.contains(name) && !configured.containsKey(name))
                .toList();
        return unknown.isEmpty()
                ? Optional.empty()
                : Optional.of("policy." + key + " names " + String.join(", ", unknown)
                        + ", which no job has. The jobs have " + String.join(", ", known) + ".");
    }
}
