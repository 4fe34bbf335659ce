package dev.ripen.analysis.internal.stats;

import dev.ripen.analysis.internal.metric.Metric;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What theory knows, before a run, of how well a run of some length can measure a metric. */
public interface SamplingModel {
    /** For a run that is the whole population, as a replay is. */
    SamplingModel EXHAUSTIVE = (term, jobs) -> Allowance.NONE;

    /** What is known of one class's queue, from the best to the worst. */
    enum State {
        STABLE,
        UNSURE,
        GROWING;

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** For a queue that grows for ever, in which every figure of time is infinite. */
    static SamplingModel overloaded(String cause) {
        return (term, jobs) ->
                term.isTime() || term instanceof Metric.Basic ? Allowance.infinite(cause) : Allowance.NONE;
    }

    /** The allowance for a metric that is no ratio or difference, in a run of so many jobs of all classes. */
    Allowance forTerm(Metric term, double jobs);

    /** Whether a class's queue is stable. */
    default State state(String className) {
        return State.STABLE;
    }

    /** What a reader must know of the classes that are not stable. */
    default List<String> warnings() {
        return List.of();
    }

    /** The most that a metric can be, whatever a run shows. */
    default double ceiling(Metric metric) {
        return Double.POSITIVE_INFINITY;
    }

    /** Why one of a metric's terms is infinite, if one is. */
    default Optional<String> infinity(Metric metric) {
        return metric.terms()
                .flatMap(term -> Stream.of(forTerm(term, 1))
                        .filter(Allowance::infinite)
                        .map(found -> term + " is infinite: " + found.cause()))
                .findFirst();
    }

    /** The allowance for any metric. A ratio or a difference of infinite terms has no value, and so no bounds. */
    default Allowance allowance(Metric metric, double jobs) {
        if (!metric.compound()) {
            return forTerm(metric, jobs);
        }
        Allowance both = metric.terms().map(term -> forTerm(term, jobs)).reduce(Allowance.NONE, Allowance::max);
        return infinity(metric)
                .map(Allowance::unbounded)
                .orElse(new Allowance(
                        both.spread(),
                        metric instanceof Metric.Ratio ? 0 : both.shift(),
                        both.factor(),
                        both.cause(),
                        false));
    }
}
