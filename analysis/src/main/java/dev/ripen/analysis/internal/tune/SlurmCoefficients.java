package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.slurm.SlurmPolicy;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * The coefficients of the policy {@code slurm}. They take only values that slurm.conf can hold. Only the ratios of the
 * weights matter, so the weight of age stays as it is unless it is 0.
 *
 * @param partitions those that jobs have, as with {@code qos}
 */
record SlurmCoefficients(PolicySpec spec, boolean wide, List<String> partitions, List<String> qos) {
    /** The weight of age in a configuration that had no weights. */
    private static final double USUAL_AGE = 10_000;

    /** Slurm cuts its sum to a whole number, which a smaller weight of age would show. */
    private static final double LEAST_AGE = 1_000;

    /** A weight moves evenly up to about this share of the weight of age, and by factors above that. */
    private static final double FINEST = 1 / 2000.0;

    private static final double REACH = 6;
    private static final double MAX_FACTOR = 65_533;

    /** Five such weights still fit in Slurm's 32 bits. */
    private static final double MAX_WEIGHT = 8e8;

    static Optional<SlurmCoefficients> of(QueueExperiment scenario) {
        if (!SlurmPolicy.TYPE.equals(scenario.policy().type())) {
            return Optional.empty();
        }
        return Optional.of(new SlurmCoefficients(
                scenario.policy().spec(), scenario.fewestServers() > 1, scenario.partitions(), scenario.qos()));
    }

    /** The sets of keys to try in turn: the size if it is named, the factors that the targets name, and all that tell jobs apart. */
    List<List<String>> stages(TuningRequest request) {
        List<Metric.Basic> terms = request.metrics().stream()
                .flatMap(Metric::terms)
                .filter(Metric.Basic.class::isInstance)
                .map(Metric.Basic.class::cast)
                .toList();
        boolean byPartition =
                terms.stream().anyMatch(of -> of.among().partition() != null || partitions.contains(of.className()));
        boolean byQos = terms.stream()
                .anyMatch(of -> of.among().qos() != null
                        || (qos.contains(of.className()) && !partitions.contains(of.className())));
        boolean byWidth = terms.stream().anyMatch(of -> of.among().limitsWidth());
        List<String> all = keys(true, true, !qos.equals(partitions) || byQos, weight(SlurmPolicy.WEIGHT_FAIRSHARE) > 0);
        if (all.isEmpty() || all.equals(List.of(SlurmPolicy.WEIGHT_AGE))) {
            throw new InputException(
                    "these jobs differ in no width, partition or QOS, so Slurm's weights change nothing;" + " add "
                            + Remedy.BACKFILL + " easy if they have widths, or give them classes");
        }
        boolean bySize = byWidth || !(byPartition || byQos);
        return Stream.of(keys(bySize, false, false, false), keys(bySize, byPartition, byQos, false), all)
                .filter(keys -> !List.of(SlurmPolicy.WEIGHT_AGE).containsAll(keys))
                .distinct()
                .toList();
    }

    private List<String> keys(boolean size, boolean partition, boolean quality, boolean fairShare) {
        List<String> keys = new ArrayList<>();
        if (weight(SlurmPolicy.WEIGHT_AGE) == 0) {
            keys.add(SlurmPolicy.WEIGHT_AGE);
        }
        if (size && wide) {
            keys.add(SlurmPolicy.WEIGHT_JOB_SIZE);
        }
        if (partition && partitions.size() > 1) {
            keys.addAll(List.of(SlurmPolicy.WEIGHT_PARTITION, SlurmPolicy.PARTITIONS));
        }
        if (quality && qos.size() > 1) {
            keys.addAll(List.of(SlurmPolicy.WEIGHT_QOS, SlurmPolicy.QOS));
        }
        if (fairShare) {
            keys.add(SlurmPolicy.WEIGHT_FAIRSHARE);
        }
        return keys;
    }

    Coefficient coefficient(String key) {
        double largest = SlurmPolicy.WEIGHTS.stream()
                .mapToDouble(other -> Math.abs(weight(other)))
                .max()
                .orElseThrow();
        double age = weight(SlurmPolicy.WEIGHT_AGE) > 0 ? weight(SlurmPolicy.WEIGHT_AGE) : Math.max(USUAL_AGE, largest);
        double step = age * FINEST;
        double most = Math.min(MAX_WEIGHT, Math.max(step * Math.sinh(2 * REACH), 10 * largest));
        return switch (key) {
            case SlurmPolicy.PARTITIONS -> factors(key, partitions, 1);
            case SlurmPolicy.QOS -> factors(key, qos, 0);
            case SlurmPolicy.MAX_AGE ->
                single(
                        key,
                        spec.settings().get(key) instanceof Number given ? given.doubleValue() : SlurmPolicy.WEEK,
                        Coefficient.Scale.logarithmic(-7, 5, 86_400, 1));
            case SlurmPolicy.WEIGHT_AGE ->
                // Where there is no weight at all, that of age alone gives the same order.
                single(
                        key,
                        largest == 0 ? age : weight(key),
                        Coefficient.Scale.logarithmic(
                                Math.min(0, Math.log(LEAST_AGE / age)), Math.log(most / age), age, 1));
            case SlurmPolicy.WEIGHT_JOB_SIZE -> {
                double reach = FastMath.asinh(most / step) / 2;
                yield single(
                        key,
                        weight(key),
                        new Coefficient.Scale(
                                -reach,
                                reach,
                                z -> step * Math.sinh(2 * z),
                                value -> FastMath.asinh(value / step) / 2));
            }
            default -> single(key, weight(key), fromZero(step, most));
        };
    }

    /** A number for each name. Names that no job has keep theirs, since the largest of all divides the others. */
    private Coefficient factors(String key, List<String> used, double usual) {
        Map<?, ?> given = spec.settings().get(key) instanceof Map<?, ?> map ? map : Map.of();
        List<String> names = Stream.concat(
                        given.keySet().stream().map(String::valueOf).filter(name -> !used.contains(name)),
                        used.stream())
                .toList();
        double[] values = names.stream()
                .mapToDouble(name -> given.get(name) instanceof Number number ? number.doubleValue() : usual)
                .toArray();
        return new Coefficient(
                key,
                false,
                values,
                names.size() - used.size(),
                false,
                fromZero(0.5, Math.max(MAX_FACTOR, StatUtils.max(values))),
                SlurmCoefficients::whole,
                names);
    }

    private static Coefficient single(String key, double given, Coefficient.Scale scale) {
        return new Coefficient(key, false, new double[] {given}, 0, false, scale, SlurmCoefficients::whole);
    }

    /** From 0, evenly by steps at first and then by factors. */
    private static Coefficient.Scale fromZero(double step, double most) {
        return new Coefficient.Scale(
                -REACH,
                FastMath.asinh(most / step) - REACH,
                z -> step * Math.sinh(z + REACH),
                value -> FastMath.asinh(value / step) - REACH);
    }

    private static double[] whole(double[] values) {
        return Arrays.stream(values).map(Math::rint).toArray();
    }

    private double weight(String key) {
        return SlurmPolicy.weight(spec, key);
    }
}
