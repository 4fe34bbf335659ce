package dev.ripen.analysis.internal.experiment;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.traces.internal.io.Remedy;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * Makes ever longer runs with one seed, until every check is decided or a budget of real time is spent. Each run is
 * several times as long as the last, so that the checks get few chances to be decided by luck. One thread uses it, once.
 */
public final class Settling {
    private static final double LEAST_GROWTH = 3;
    private static final double MOST_GROWTH = 30;

    /** A run is worth making if the budget allows it to be this many times as long as the last. */
    private static final double WORTHWHILE = 1.5;

    /** Why there are no more runs. */
    public enum Ending {
        DECIDED("Settled: every check that applies is decided."),
        BUDGET("Not settled: the time budget ended first. Raise " + Remedy.BUDGET + "."),
        UNDECIDABLE("Not settled: a longer run would not decide the checks that are left."),
        INTERRUPTED("Not settled: the run was interrupted.");

        private final String sentence;

        Ending(String sentence) {
            this.sentence = sentence;
        }

        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String sentence() {
            return sentence;
        }
    }

    private final double budget;
    private final LongSupplier nanos;
    private Ending ending = Ending.INTERRUPTED;

    /** The budget is in seconds. The scenario's own length is always run, however long that takes. */
    public Settling(double budget, LongSupplier nanos) {
        this.budget = budget;
        this.nanos = nanos;
    }

    public Ending ending() {
        return ending;
    }

    /** Returns the last run that {@code runner} made, from which {@code result} takes the verdicts. */
    public <T> T run(Experiment experiment, Function<Experiment, T> runner, Function<T, Result> result) {
        long began = nanos.getAsLong();
        Experiment controlled = experiment.withPlan(experiment.plan().preferringControl());
        for (Experiment next = controlled; ; ) {
            long start = nanos.getAsLong();
            T run = runner.apply(next);
            long end = nanos.getAsLong();
            Result judged = result.apply(run);
            double jobs = (double) (judged.outcome().jobs().completed()
                    + judged.outcome().jobs().dropped());
            long needed = judged.checks().stream()
                    .mapToLong(CheckOutcome::jobsNeeded)
                    .max()
                    .orElse(0);
            double affordable = (budget * 1e9 - (double) (end - began)) / (double) Math.max(1, end - start);
            if (judged.outcome().partial()) {
                ending = Ending.INTERRUPTED;
            } else if (judged.checks().stream().noneMatch(check -> check.verdict() == Verdict.INCONCLUSIVE)) {
                ending = Ending.DECIDED;
            } else if (needed == 0 || experiment.finite()) {
                ending = Ending.UNDECIDABLE;
            } else if (affordable < WORTHWHILE) {
                ending = Ending.BUDGET;
            } else {
                double growth =
                        Math.min(affordable, Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, (double) needed / jobs)));
                next = controlled.withPlan(controlled.plan().withJobs((long) Math.ceil(jobs * growth)));
                continue;
            }
            return run;
        }
    }
}
