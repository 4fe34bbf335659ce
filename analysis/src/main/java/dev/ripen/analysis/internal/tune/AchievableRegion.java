package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The mean waits that any policy can give that is blind to sizes and never idles (Coffman and Mitrani, 1980).
 *
 * <p>The conservation law fixes the load-weighted sum of the waits, and no set of classes can do better than it does
 * with fixed priority over the rest. These bounds are linear, and so are targets on means, their ratios and their
 * differences. Targets that no point of the region meets are impossible. In a closed system Little's law fixes the
 * mean over all jobs instead.
 */
final class AchievableRegion {
    /** With more classes than this, only single classes and their complements are bounded. */
    private static final int ALL_SUBSETS = 7;

    private static final int HALVINGS = 40;

    private final ClassMix mix;
    private final String distribution;
    private final double[] inside;
    /** Waits are counted in this unit, so that the solver's tolerances are relative. */
    private final double unit;

    private final List<LinearConstraint> bounds = new ArrayList<>();

    private AchievableRegion(ClassMix mix, String distribution, double[] inside) {
        this.mix = mix;
        this.distribution = distribution;
        this.inside = inside;
        unit = StatUtils.max(inside);
    }

    /** The region of a scenario's policy, if theory gives it exactly. */
    static Optional<AchievableRegion> of(AnalyticEvaluator theory, PolicyFactory policy) {
        ClassMix mix = theory.mix();
        QueueExperiment scenario = theory.scenario().withPolicy(policy);
        PolicyTraits traits = scenario.spec().traits();
        if (!scenario.spec().costs().free()
                || !scenario.spec().admissionConfig().controls().isEmpty()
                || traits.readsSizes()) {
            return Optional.empty();
        }
        if (scenario.traffic().closed().isPresent()) {
            return closed(scenario, mix);
        }
        boolean preempts = traits.preempts();
        double[] fcfs = theory.waits(PolicyRegistry.builtIn().resolve(PolicySpec.of("fcfs")), true);
        if (!(StatUtils.sum(fcfs) > 0)
                || (preempts && !mix.parts().stream().allMatch(part -> part.service() instanceof Exponential))) {
            return Optional.empty();
        }
        AchievableRegion region = new AchievableRegion(
                mix,
                "by the conservation law, and because no class can do better than under fixed priority "
                        + (preempts ? "with" : "without") + " preemption",
                fcfs);
        for (Set<Integer> favoured : subsets(mix.size())) {
            Map<String, Integer> levels = new HashMap<>();
            IntStream.range(0, mix.size())
                    .forEach(classIndex ->
                            levels.put(mix.names().get(classIndex), favoured.contains(classIndex) ? 1 : 0));
            double[] best = theory.waits(
                    PolicyRegistry.builtIn()
                            .resolve(PolicySpec.of("priority")
                                    .with("level", levels)
                                    .with("preemptive", preempts)),
                    true);
            double[] work = IntStream.range(0, mix.size())
                    .mapToDouble(classIndex -> favoured.contains(classIndex)
                            ? mix.share(classIndex) * mix.service(classIndex).mean() / mix.meanService()
                            : 0)
                    .toArray();
            double least = MathArrays.linearCombination(work, best) / region.unit;
            if (!Double.isFinite(least)) {
                return Optional.empty();
            }
            region.bounds.add(new LinearConstraint(
                    work, favoured.size() == mix.size() ? Relationship.EQ : Relationship.GEQ, least));
        }
        return Optional.of(region);
    }

    private static Optional<AchievableRegion> closed(QueueExperiment scenario, ClassMix mix) {
        return scenario.withPolicy(PolicyRegistry.builtIn().resolve(PolicySpec.of("fcfs"))).predict().stream()
                .filter(p -> AnalyticEvaluator.exact(p) && p.source().equals("little") && p.value() > 0)
                .findFirst()
                .map(wait -> {
                    AchievableRegion region = new AchievableRegion(
                            mix,
                            "by Little's law, which fixes the mean wait of all jobs in a closed system",
                            DoubleStream.generate(wait::value).limit(mix.size()).toArray());
                    region.bounds.add(new LinearConstraint(
                            mix.parts().stream()
                                    .mapToDouble(ClassMix.Part::share)
                                    .toArray(),
                            Relationship.EQ,
                            1));
                    return region;
                });
    }

    /** Why the targets cannot all be met; nothing if those on means can. */
    Optional<TuningReport.Proof> refute(List<Target> targets, double tolerance) {
        if (!allows(List.of(), 0) || allows(targets, tolerance)) {
            return Optional.empty();
        }
        Map<Target, Double> limits = new LinkedHashMap<>();
        targets.stream()
                .filter(target -> !allows(List.of(target), tolerance))
                .forEach(target -> limits.put(target, limit(target)));
        String claim = limits.isEmpty()
                ? "the targets on means can each be met alone, but not together"
                : limits.entrySet().stream()
                        .map(limit -> claim(limit.getKey(), limit.getValue()))
                        .collect(Collectors.joining(" and "));
        return Optional.of(new TuningReport.Proof(claim + ", " + distribution + ".", limits));
    }

    private static String claim(Target target, double limit) {
        return target.metric() + " cannot be " + (limit < target.value() ? "above " : "below ")
                + (target.metric().isTime() ? Durations.format(limit) : Durations.digits(limit));
    }

    /** The edge of the region between a target that lies outside and FCFS, which lies inside. */
    private double limit(Target target) {
        double in = LinearForm.value(target.metric(), mix, inside);
        double out = target.value();
        for (int i = 0; i < HALVINGS || Math.abs(out - in) > 1e-6 * (Math.abs(in) + unit); i++) {
            double middle = (in + out) / 2;
            if (allows(List.of(new Target("", target.metric(), target.relation(), middle)), 0)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return new BigDecimal(Math.abs(in) < 1e-6 * unit ? 0 : in, new MathContext(6)).doubleValue();
    }

    private boolean allows(List<Target> targets, double tolerance) {
        List<LinearConstraint> all = new ArrayList<>(bounds);
        for (Target target : targets) {
            BatchEstimate.Interval band = BatchEstimate.Interval.meeting(target.relation(), target.value(), tolerance);
            bound(target.metric(), Relationship.GEQ, band.low()).ifPresent(all::add);
            bound(target.metric(), Relationship.LEQ, band.high()).ifPresent(all::add);
        }
        try {
            new SimplexSolver(1e-9)
                    .optimize(
                            MaxIter.unlimited(),
                            new LinearObjectiveFunction(new double[mix.size()], 0),
                            new LinearConstraintSet(all),
                            new NonNegativeConstraint(true),
                            PivotSelectionRule.BLAND);
            return true;
        } catch (NoFeasibleSolutionException e) {
            return false;
        }
    }

    private Optional<LinearConstraint> bound(Metric metric, Relationship side, double value) {
        return Double.isInfinite(value)
                ? Optional.empty()
                : LinearForm.excess(metric, value, mix)
                        .map(form -> new LinearConstraint(form.weights(), side, -form.constant() / unit));
    }

    private static Set<Set<Integer>> subsets(int classes) {
        Set<Set<Integer>> subsets = new LinkedHashSet<>();
        Consumer<IntPredicate> add = member ->
                subsets.add(IntStream.range(0, classes).filter(member).boxed().collect(Collectors.toSet()));
        add.accept(classIndex -> true);
        if (classes <= ALL_SUBSETS) {
            IntStream.range(1, 1 << classes).forEach(mask -> add.accept(classIndex -> (mask >> classIndex & 1) == 1));
        } else {
            IntStream.range(0, Math.min(classes, 1 << (ALL_SUBSETS - 1))).forEach(one -> {
                add.accept(classIndex -> classIndex == one);
                add.accept(classIndex -> classIndex != one);
            });
        }
        return subsets;
    }
}
