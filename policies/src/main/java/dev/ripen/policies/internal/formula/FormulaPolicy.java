package dev.ripen.policies.internal.formula;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumTimer;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.StableOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves the job for which the user's formula is highest. Nothing tells when two arbitrary formulas cross, so with
 * preemption the priorities are compared at each arrival and at the end of each turn of one quantum.
 *
 * <p>The language is described in docs/reference/formulas.md.
 *
 * <p>Two priorities that differ only by the rounding of the clock tie, except between two jobs of one heap.
 */
public final class FormulaPolicy implements Policy, StableOrder, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "formula", "the highest value of your own formula", FormulaPolicy::new)
            .with(
                    Parameter.of(
                            Parameter.Kind.ANY,
                            Formula.PRIORITY,
                            "arithmetic on age, wait, attained, service, remaining, arrival, estimate and width (age)"),
                    Parameter.of(
                                    Parameter.Kind.ANY,
                                    Formula.LET,
                                    "names for the formula, each a number or a map by class")
                            .tunable(),
                    Parameter.flag("preemptive", "whether a higher priority interrupts a running job", false),
                    SimplePolicyType.quantum("the length of a turn, after which the pick is made afresh"));

    private final Formula formula;
    private final JobRanking ranking;
    private final RankedQueue waiting;
    private final boolean preemptive;
    private final @Nullable QuantumTimer timer;

    private FormulaPolicy(Settings settings) {
        formula = new Formula(settings);
        ranking = new JobRanking(formula);
        waiting = new RankedQueue(formula, ranking);
        preemptive = settings.flag("preemptive");
        boolean changes = formula.variables().stream().anyMatch(Variable::changes);
        timer = settings.has("quantum") || (preemptive && changes) ? new QuantumTimer(settings.quantum()) : null;
    }

    public Formula formula() {
        return formula;
    }

    @Override
    public PolicyTraits traits() {
        Discipline known = timer == null ? FormulaDiscipline.of(formula, preemptive) : Discipline.Plain.UNKNOWN;
        Blocking blocking = known == Discipline.Plain.UNKNOWN
                ? Blocking.UNKNOWN
                : formula.readsSizes() ? Blocking.NONE : Blocking.WITHIN_CLASS;
        return new PolicyTraits(
                preemptive || timer != null ? blocking : Blocking.NON_PREEMPTIVE, formula.readsSizes(), true, known);
    }

    /** Whether a pick takes time in proportion to the number of waiting jobs. */
    public boolean scans() {
        return waiting.scans();
    }

    @Override
    public boolean stableOrder() {
        return formula.variables().stream().noneMatch(Variable::changes);
    }

    @Override
    public void add(Job job, double now) {
        waiting.add(job, now);
        if (timer != null) {
            timer.joined(now);
        }
    }

    @Override
    public Job pick(double now) {
        if (timer != null) {
            timer.left();
        }
        return waiting.removeFirst(now);
    }

    @Override
    public void remove(Job job, double now) {
        if (timer != null) {
            timer.left();
        }
        waiting.remove(job, now);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        Job outranked = preemptive ? outranked(running, now) : null;
        return outranked != null || timer == null ? outranked : timer.expired(running, now);
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        return timer == null ? Double.POSITIVE_INFINITY : timer.nextEnd(running);
    }

    @Override
    public double priority(Job job, double now) {
        return ranking.priority(job, now);
    }

    @Override
    public void rewind(double seconds) {
        ranking.rewind(seconds);
    }

    /** The running job with the lowest priority, if a waiting job has a higher one. */
    private @Nullable Job outranked(List<? extends Job> running, double now) {
        Job weakest = running.get(0);
        double lowest = priority(weakest, now);
        for (int i = 1; i < running.size(); i++) {
            Job job = running.get(i);
            double priority = priority(job, now);
            if (ranking.precedes(weakest, lowest, job, priority, now)) {
                weakest = job;
                lowest = priority;
            }
        }
        Job challenger = waiting.first(now);
        double highest = priority(challenger, now);
        return highest > lowest && !ranking.ties(challenger, highest, weakest, lowest, now) ? weakest : null;
    }
}
