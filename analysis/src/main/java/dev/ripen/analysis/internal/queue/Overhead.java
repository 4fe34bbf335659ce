package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.List;

/**
 * What the measured costs of a policy and of dispatch mean for a queue. The queue amplifies them by 1 / (1 - load).
 *
 * <p>A compensated run pays them back, and so leaves them out of its waits. They are real seconds in the user's system,
 * whatever the run's speed. A raw run or the executor keeps them, stretched by that speed.
 */
public record Overhead(QueueSpec queue, double tolerance, TimingReport timing) {
    /** A wait below this share of a service is too short for a relative change in it to matter. */
    private static final double NEGLIGIBLE = 0.05;

    /** Whether the costs that the run has kept are more than the servers can bear, so that waits grow without end. */
    boolean overloads() {

        return !timing.compensated()
                && queue.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                && queue.traffic().open().isPresent()
                && queue.load() * (1 + timing.dispatchPerJob() * timing.speed() / queue.meanService()) >= 1;
    }

    /** Whether the costs that the run has left out would change a wait by more than the tolerance. */
    public boolean distorts(BatchMeans measured) {
        return timing.compensated() && change(measured) > tolerance;
    }

    List<String> warnings(BatchMeans measured, EngineKind engine) {
        List<String> warnings = new ArrayList<>();
        if (distorts(measured)) {
            double change = change(measured);
            warnings.add("These waits leave out real costs. The policy takes " + Durations.format(timing.policyPerJob())
                    + " a job, and "
                    + Durations.format(timing.dispatchPerJob()) + " with dispatch, which would "
                    + (Double.isInfinite(change)
                            ? "overload the servers"
                            : "lengthen waits by about " + PredictionChecker.percent(change))
                    + ". No expectation can pass. Measure with overhead: raw or " + Remedy.ENGINE
                    + " executor, or give the scenario costs.");
        }
        double wait = measured.value(Metric.mean(Quantity.WAIT, Metric.ALL));
        if (engine == EngineKind.EXECUTOR
                && timing.addedWait() > tolerance * Math.max(wait, NEGLIGIBLE * queue.meanService())) {
            warnings.add("The load generator fell behind: it submitted jobs " + Durations.format(timing.meanLateness())
                    + " late on average, and up to " + Durations.format(timing.maxLateness())
                    + ". That time is in the waits. Free a core, or use a lower " + Remedy.SPEED + ".");
        }
        return warnings;
    }

    /** The share by which the costs that the scenario does not model would lengthen the shortest mean wait of a class. */
    private double change(BatchMeans measured) {

        double cost = Math.max(0, timing.dispatchPerJob() - queue.costPerJob());
        double growth = cost / queue.meanService();
        double load = queue.loadWithCosts();
        double wait = measured.value(Metric.mean(Quantity.WAIT, Metric.ALL));
        // Decisions are taken one at a time, so they can overload a queue whose servers have time to spare.
        if (growth * Math.min(1, load) * queue.servers() >= 1) {
            return Double.POSITIVE_INFINITY;
        }
        double amplification = 0;
        if (queue.finite()) {
            amplification = Math.min(
                    wait * queue.servers() / queue.meanService(),
                    load > 1 ? load / (load - 1) : Double.POSITIVE_INFINITY);
        } else if (load < 1 && !queue.traffic().reactive()) {
            double idle = 1 - load * (1 + growth);
            double places = queue.admissionConfig().buffer().stream()
                    .asDoubleStream()
                    .findFirst()
                    .orElse(Double.POSITIVE_INFINITY);
            amplification = Math.min(places, idle > 0 ? 1 / idle : Double.POSITIVE_INFINITY);
        }
        double shortest = queue.classes().stream()
                .mapToDouble(name -> measured.value(Metric.mean(Quantity.WAIT, name)))
                .filter(Double::isFinite)
                .min()
                .orElse(0);
        return growth == 0
                ? 0
                : growth * (1 + amplification) + cost / Math.max(shortest, NEGLIGIBLE * queue.meanService());
    }
}
