package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.emulator.internal.run.RunConfig;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * How many jobs each generated run has. They follow from the scenario and the seed, never from the clock, so the same
 * request always gets the same answer.
 *
 * @param rough of the many runs of a search
 * @param longest of the few runs that refine and validate its answer
 */
record RunLengths(long rough, long longest) {
    private static final double ROUGH = 40_000;
    private static final double MOST_ROUGH = 300_000;
    private static final double LONGEST = 2_500_000;

    /** The runs that validate are at least this many times as long as the rough ones. */
    private static final int FINER = 5;

    /** A policy's turns cost about this many to a job. */
    private static final double TURNS_PER_JOB = 4;

    /** A job of a cluster costs far more to run, so its runs are shorter by this factor. */
    private static final double BACKFILL_COST = 3;

    static RunLengths of(QueueExperiment scenario, double effort) {
        RunConfig config = scenario.config();
        // Tasks wait for their own bursts, so they build no long queue however busy they keep the servers.
        double idle = scenario.traffic().reactive() ? 1 : 1 - config.scale().load();
        // A run must outlast the queue's memory, which in a full system is its number of places.
        double memory = Math.min(
                idle > 0 ? 4 / (idle * idle) : Double.POSITIVE_INFINITY,
                scenario.spec().admissionConfig().buffer().stream()
                        .mapToDouble(places -> 4.0 * places)
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
        double turns =
                config.scale().meanService() / config.makePolicy().quantum().orElse(Double.POSITIVE_INFINITY);
        double factor = effort / Math.max(1, Math.min(FINER, turns / TURNS_PER_JOB));
        factor /= scenario.wideJobs() ? BACKFILL_COST : 1;
        double rough = Math.max(ROUGH, Math.min(MOST_ROUGH, 20 * (memory + scenario.servers())));
        return new RunLengths((long) Math.ceil(factor * rough), (long) Math.ceil(factor * LONGEST));
    }

    /** The length of the runs that only inform: those at other loads. */
    long brief() {
        return Math.min(longest, 3 * rough);
    }

    /** The least length of the runs that validate the answer. */
    long usual() {
        return Math.min(longest, FINER * rough);
    }

    /** The length at which the errors of rough runs shrink by this factor, as far as it can be afforded. */
    long toShrink(double factor) {
        double needed = (double) rough * factor * factor;
        return Math.max(
                usual(),
                Math.min(
                        longest,
                        new BigDecimal(Math.min(needed, 1e15), new MathContext(2, RoundingMode.UP)).longValue()));
    }
}
