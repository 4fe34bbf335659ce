package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.policies.PolicySpec;
import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer of a tuning. The figures before and after come from jobs that the search never saw.
 *
 * @param policy the one found; if the targets are not met, the nearest
 * @param keys the coefficients that were tuned
 * @param byTheory whether exact theory gave the coefficients, with no search by simulation
 * @param expected what the search expected of each target
 * @param proof why no coefficients can meet the targets, if that is proven
 * @param validation what the answer was tried on, in words
 * @param parts for a trace, the targets on its searched part, on its held-out part and on all of it
 * @param loads the targets with less and with more load
 * @param warnings why the answer may mislead; reports put them first
 */
public record TuningReport(
        TuningRequest request,
        PolicySpec original,
        PolicySpec policy,
        List<String> keys,
        boolean byTheory,
        double[] expected,
        @Nullable Proof proof,
        String validation,
        PolicyMeasurement before,
        PolicyMeasurement after,
        List<Part> parts,
        List<AtLoad> loads,
        @Nullable OnThreads threads,
        List<String> warnings,
        List<String> notes) {
    /** The targets on a part of a trace, which has a {@code key} in JSON and a {@code name} in sentences. */
    public record Part(String key, String name, List<TargetOutcome> targets) {}
    /**
     * How a target fared.
     *
     * @param confirmed whether the whole 95% interval meets it
     * @param refuted whether no part of that interval does
     */
    public record TargetOutcome(
            Target target, BatchEstimate measured, boolean met, boolean confirmed, boolean refuted) {}

    /** The figures under one policy. */
    public record PolicyMeasurement(
            List<TargetOutcome> targets,
            Summary classes,
            @Nullable BatchEstimate minimized) {}

    /** The targets at {@code factor} times the load. Where the queue would grow for ever they have no figures. */
    public record AtLoad(double factor, boolean stable, List<TargetOutcome> targets) {}

    /** One run on real threads. It is short, so it counts against the answer only if it refutes a target, or if
     * the policy is so {@code costly} that the model does not hold.
     */
    public record OnThreads(EngineKind engine, List<TargetOutcome> targets, boolean noisy, boolean costly) {
        boolean refutes(int target) {
            return costly || (!noisy && targets.get(target).refuted());
        }
    }

    /**
     * Why the targets are impossible.
     *
     * @param limits for each target that is impossible even alone, the nearest value that its metric can have
     */
    public record Proof(String reason, Map<Target, Double> limits) {}

    /** Whether a target is met, by all the evidence together. Every report takes its verdicts from here. */
    public boolean met(int target) {
        return metInVirtualTime(target) && (threads == null || !threads.refutes(target));
    }

    public boolean feasible() {
        return proof == null && indexes().allMatch(this::met);
    }

    /** The least room, relative to its bound, that a target leaves on any evidence; NaN for an equation. */
    public double margin(int index) {
        Target target = request.asked().get(index);
        if (target.relation() == Relation.EQUAL) {
            return Double.NaN;
        }
        return readings(index)
                .mapToDouble(reading -> (target.value() - reading.measured().value())
                        / Math.abs(target.value())
                        * (target.relation() == Relation.AT_MOST ? 1 : -1))
                .min()
                .orElseThrow();
    }

    /** What the search expected of a target as it was asked; NaN for a share, which is searched for as a percentile. */
    public double expectedOf(int index) {
        return request.asked().get(index).equals(request.targets().get(index)) ? expected[index] : Double.NaN;
    }

    /** Why the answer is not feasible; null if it is. */
    public @Nullable String reason() {
        if (proof != null) {
            return "Proven impossible: " + proof.reason();
        }
        if (feasible()) {
            return null;
        }
        if (metInVirtualTime()) {
            return "Not met on real threads, although it is in virtual time.";
        }
        Optional<String> unbounded = after.targets().stream()
                .filter(reading -> reading.measured().allowance().infinite())
                .map(reading -> "Not met: " + reading.target().metric() + " has no bound, as "
                        + reading.measured().allowance().cause() + ".")
                .findFirst();
        if (unbounded.isPresent()) {
            return unbounded.get();
        }
        if (indexes()
                .boxed()
                .flatMap(this::readings)
                .anyMatch(reading -> Double.isNaN(reading.measured().value()))) {
            return "Not validated: a target has no figure on " + (parts.isEmpty() ? validation : "a part of the trace")
                    + ", as happens when a class has no jobs there.";
        }
        if (!request.metBy(expected)) {
            return "Not found: none of the coefficients that were tried meet the targets"
                    + (parts.isEmpty() ? "" : " on the searched part of the trace")
                    + ", but they are not proven impossible. Loosen one, or try another policy.";
        }
        if (parts.isEmpty()
                && after.targets().stream()
                        .allMatch(reading -> request.meets(
                                reading.target(), reading.measured().value()))) {
            return "Not validated: the figures meet the targets, but " + validation
                    + " do not measure them well enough to be sure"
                    + after.targets().stream()
                            .flatMap(reading -> Stream.ofNullable(
                                    reading.measured().allowance().cause()))
                            .findFirst()
                            .map(cause -> ", as " + cause)
                            .orElse("")
                    + ". Try a higher " + Remedy.EFFORT + ".";
        }
        String missed = parts.stream()
                .filter(part -> !part.targets().stream().allMatch(TargetOutcome::met))
                .map(Part::name)
                .collect(Collectors.joining(" or "));
        return "Not validated: the targets were met in the search, but not on "
                + (parts.isEmpty() ? validation : missed) + ". They are not proven impossible.";
    }

    boolean metInVirtualTime() {
        return indexes().allMatch(this::metInVirtualTime);
    }

    TuningReport with(OnThreads run, List<String> more) {
        return new TuningReport(
                request,
                original,
                policy,
                keys,
                byTheory,
                expected,
                proof,
                validation,
                before,
                after,
                parts,
                loads,
                run,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                notes);
    }

    /** Targets that are impossible only together are all unmet, however the noise of a measurement falls. */
    private boolean metInVirtualTime(int target) {
        boolean disproved = proof != null
                && (proof.limits().isEmpty()
                        || proof.limits().containsKey(request.targets().get(target)));
        return !disproved && readings(target).allMatch(TargetOutcome::met);
    }

    private Stream<TargetOutcome> readings(int target) {
        return parts.isEmpty()
                ? Stream.of(after.targets().get(target))
                : parts.stream().map(part -> part.targets().get(target));
    }

    private IntStream indexes() {
        return IntStream.range(0, request.targets().size());
    }
}
