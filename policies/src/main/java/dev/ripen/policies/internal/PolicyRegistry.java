package dev.ripen.policies.internal;

import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.aging.HybridProportionalDelay;
import dev.ripen.policies.internal.aging.TimeDependentPriorityTypes;
import dev.ripen.policies.internal.baseline.Fcfs;
import dev.ripen.policies.internal.baseline.Lifo;
import dev.ripen.policies.internal.baseline.ProcessorSharing;
import dev.ripen.policies.internal.baseline.RoundRobin;
import dev.ripen.policies.internal.baseline.ShortestFirst;
import dev.ripen.policies.internal.emule.EmulePaperPolicy;
import dev.ripen.policies.internal.formula.FormulaPolicy;
import dev.ripen.policies.internal.las.Las;
import dev.ripen.policies.internal.las.TwoClassLasPolicy;
import dev.ripen.policies.internal.linux.Cfs;
import dev.ripen.policies.internal.linux.Eevdf;
import dev.ripen.policies.internal.linux.O1;
import dev.ripen.policies.internal.share.FairShare;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.policies.internal.textbook.FeedbackQueues;
import dev.ripen.policies.internal.textbook.Gittins;
import dev.ripen.policies.internal.textbook.Lottery;
import dev.ripen.policies.internal.textbook.Stride;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The policies that can be named: the built-in ones, and those of plug-ins. It is immutable. */
public final class PolicyRegistry {
    private static final List<PolicyType> BUILT_IN = List.of(
            Fcfs.TYPE,
            Lifo.TYPE,
            Lifo.ADAPTIVE,
            RoundRobin.TYPE,
            ProcessorSharing.TYPE,
            ShortestFirst.SJF,
            ShortestFirst.SRPT,
            TimeDependentPriorityTypes.PRIORITY,
            TimeDependentPriorityTypes.PROPORTIONAL,
            TimeDependentPriorityTypes.ADDITIVE,
            TimeDependentPriorityTypes.TIME_DEPENDENT,
            TimeDependentPriorityTypes.O1_AGING,
            HybridProportionalDelay.TYPE,
            FormulaPolicy.TYPE,
            O1.TYPE,
            Cfs.TYPE,
            Eevdf.TYPE,
            EmulePaperPolicy.TYPE,
            FairShare.TYPE,
            SlurmPolicy.TYPE,
            Las.TYPE,
            TwoClassLasPolicy.FIXED,
            TwoClassLasPolicy.LINEAR,
            TwoClassLasPolicy.LOG);

    /** A plug-in may have had one of these names before they were built in, so it takes their place. */
    private static final List<PolicyType> REPLACEABLE =
            List.of(FeedbackQueues.TYPE, Stride.TYPE, Lottery.TYPE, TimeDependentPriorityTypes.EDF, Gittins.TYPE);

    private final Map<String, PolicyType> types = new LinkedHashMap<>();

    private PolicyRegistry(Iterable<PolicyType> outside) {
        BUILT_IN.forEach(this::register);
        outside.forEach(this::register);
        REPLACEABLE.forEach(type -> types.putIfAbsent(type.name(), type));
    }

    public static PolicyRegistry builtIn() {
        return new PolicyRegistry(List.of());
    }

    /** The built-in policies and every {@link PolicyType} service of the loader. */
    public static PolicyRegistry load(ClassLoader loader) {
        return new PolicyRegistry(ServiceLoader.load(PolicyType.class, loader));
    }

    private void register(PolicyType type) {
        if (types.putIfAbsent(type.name(), type) != null) {
            throw new PolicyException(
                    "type",
                    "two policies are named '" + type.name() + "'; rename "
                            + type.getClass().getName());
        }
    }

    public List<PolicyType> types() {
        return List.copyOf(types.values());
    }

    /** Finds the spec's type, and refuses keys that it does not take. */
    public PolicyFactory resolve(PolicySpec spec) {
        PolicyType type = types.get(spec.type());
        if (type == null) {
            throw new PolicyException(
                    List.of("type"), "unknown policy '" + spec.type() + "'", List.copyOf(types.keySet()));
        }
        return new PolicyFactory(type, spec);
    }
}
