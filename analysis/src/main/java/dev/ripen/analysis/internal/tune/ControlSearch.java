package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.io.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Searches the classes' {@code max-running}, {@code limit} and {@code timeout}. Their values are few and their effects
 * have steps, so it tries a ladder of values for one after another,
 * on the search's share of the jobs. One thread uses it, once.
 */
public final class ControlSearch {
    private static final List<String> KEYS = List.of("max-running", "limit", "timeout");
    private static final int PASSES = 2;
    private static final double MOST_PLACES = 1000;
    /** The longest timeout, in mean services. */
    private static final double LONGEST = 1000;

    private static final double MARGIN = 0.1;
    /** One key of one class. */
    public record Control(String className, String key) {
        @Override
        public String toString() {
            return "classes." + className + "." + key;
        }
    }

    private final QueueExperiment scenario;
    private final TuningRequest request;
    private final Function<Map<Control, Number>, QueueExperiment> variants;
    private final ParallelRunner cores;
    private final RunLengths lengths;

    private ControlSearch(
            QueueExperiment scenario,
            TuningRequest request,
            Function<Map<Control, Number>, QueueExperiment> variants,
            ParallelRunner cores) {
        this.scenario = scenario;
        this.request = request;
        this.variants = variants;
        this.cores = cores;
        lengths = RunLengths.of(scenario, request.effort());
    }
    /**
     * The controls that a coefficient names: {@code limit} for every class, or {@code limit.bulk} or
     * {@code classes.bulk.limit} for one. None if it is a key of the policy.
     */
    public static List<Control> named(String coefficient, QueueExperiment scenario) {
        return scenario.policy().type().keys().containsKey(coefficient)
                ? List.of()
                : KEYS.stream()
                        .flatMap(key -> scenario.classes().stream().map(name -> new Control(name, key)))
                        .filter(control -> List.of(
                                        control.key, control.key + "." + control.className, control.toString())
                                .contains(coefficient))
                        .toList();
    }
    /**
     * The request with a bound on the loss of each class that the controls could make lose jobs. Without one, dropping
     * them all would meet any target on waits.
     */
    public static TuningRequest guarded(QueueExperiment scenario, TuningRequest request, List<Control> controls) {
        return request.with(LossGuards.of(
                scenario,
                request,
                controls.stream()
                        .filter(control -> !control.key.equals("max-running"))
                        .map(Control::className)
                        .distinct(),
                false));
    }
    /**
     * The values that come nearest to the request. A control that cannot improve on the scenario's own value is left out.
     *
     * @param variants makes the scenario with some values, or throws {@link InputException} if they cannot work
     */
    public static Map<Control, Number> search(
            QueueExperiment scenario,
            TuningRequest request,
            List<Control> controls,
            Function<Map<Control, Number>, QueueExperiment> variants,
            ParallelRunner cores) {
        return new ControlSearch(scenario, request, variants, cores).search(controls);
    }

    private Map<Control, Number> search(List<Control> controls) {
        double[] own = figures(scenario);
        LossFunction loss = new LossFunction(
                request,
                scenario.classes(),
                scenario.spec().meanService(),
                request.targets().stream().mapToDouble(target -> MARGIN).toArray(),
                own,
                LossFunction.WEAK_DISTURBANCE);
        Map<Control, Number> best = Map.of();
        double least = loss.of(own);
        Set<Map<Control, Number>> tried = new HashSet<>();
        for (int pass = 0; pass < PASSES; pass++) {
            for (Control control : controls) {
                for (Number value : ladder(control)) {
                    Map<Control, Number> trial = new LinkedHashMap<>(best);
                    trial.put(control, value);
                    double cost = tried.add(trial)
                            ? variant(trial).map(this::figures).map(loss::of).orElse(least)
                            : least;
                    if (cost < least) {
                        best = trial;
                        least = cost;
                    }
                }
            }
        }
        return best;
    }

    private Optional<QueueExperiment> variant(Map<Control, Number> values) {
        try {
            return Optional.of(variants.apply(values));
        } catch (InputException overloaded) {
            return Optional.empty();
        }
    }

    private double[] figures(QueueExperiment queue) {
        List<Metric> metrics = Stream.concat(
                        request.metrics().stream(),
                        queue.classes().stream().map(name -> Metric.mean(Quantity.WAIT, name)))
                .toList();
        return new SimulationEvaluator(
                        new HoldoutSplit(queue.measuring(request.metrics()), request.heldOut()),
                        metrics,
                        lengths.rough(),
                        cores)
                .figures(queue.policy());
    }
    /** From the loosest value to the tightest, so that a tie leaves the looser one. */
    private List<Number> ladder(Control control) {
        boolean time = control.key.equals("timeout");
        double unit = time ? scenario.spec().meanService() : 1;
        double top =
                time ? LONGEST : control.key.equals("limit") ? scenario.servers() + MOST_PLACES : scenario.servers();
        double step = control.key.equals("max-running") ? 1.15 : 1.4;
        return DoubleStream.iterate(top, value -> value >= (time ? 0.1 : 0.99), value -> value / step)
                .<Number>mapToObj(value -> time
                        ? (Number) new BigDecimal(value * unit, new MathContext(2)).doubleValue()
                        : (Number) Math.round(value))
                .distinct()
                .toList();
    }
}
