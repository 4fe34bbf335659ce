package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Remedy;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Checks on a whole trace for signs of a wrong unit, or of stamps that are too coarse for its jobs. */
public final class PlausibilityChecks {
    /** The days from 1900 to 1990 and to 2064, between which a spreadsheet's dates lie. */
    public static final int FIRST_DAY = 32_874;

    public static final int LAST_DAY = 60_000;

    private static final long ATTOS = 1_000_000_000_000_000_000L;
    private static final long MICROSECOND = ATTOS / 1_000_000;
    private static final double LONGEST_SPAN = 20 * 365.25 * 86_400;
    private static final double LATEST_START = 1e11;
    private static final double LEAST_LOAD = 1e-6;
    private static final int FEW_JOBS = 5;
    private static final int MANY_JOBS = 100;
    private static final List<Long> COARSE_STEPS = List.of(86_400L, 3600L, 60L);

    private long step = ATTOS;
    private long commonSeconds;
    private long stamps;
    private long ties;
    private @Nullable Timestamp previous;
    private long minutesLine;
    private long daysLine;
    private double daysLoad;
    private double mostLoad = Double.POSITIVE_INFINITY;

    PlausibilityChecks() {}

    /** Notes that the dates, from this line on, are written without seconds. */
    public void lacksSeconds(long line) {
        minutesLine = line;
    }

    /** Notes that the times, from this line on, are a spreadsheet's days if as seconds they give more than this load. */
    public void mayBeDays(long line, double load) {
        daysLine = line;
        daysLoad = load;
    }

    /** Notes that the format does not fix the units, and that a load above this puts them in doubt. */
    public void doubtLoadAbove(double load) {
        mostLoad = load;
    }

    /** Takes the time that the file wrote for a job. */
    void stamp(Timestamp time) {
        if (step <= MICROSECOND) {
            return;
        }
        while (step > MICROSECOND && time.attos() % step != 0) {
            step /= 10;
        }
        if (commonSeconds != 1) {
            commonSeconds = ArithmeticUtils.gcd(commonSeconds, time.seconds());
        }
        stamps++;
        ties += time.equals(previous) ? 1 : 0;
        previous = time;
    }

    /** The seconds between two neighbouring stamps; 0 if they are finer than a microsecond or so. */
    double resolution() {
        if (step < ATTOS) {
            return step <= MICROSECOND ? 0 : (double) step / ATTOS;
        }
        // A few stamps may fall on whole minutes by chance.
        if (stamps - ties < 2 * FEW_JOBS) {
            return minutesLine > 0 ? 60 : 1;
        }
        return COARSE_STEPS.stream()
                .filter(length -> commonSeconds % length == 0)
                .findFirst()
                .orElse(1L);
    }

    /** Refuses what cannot be right, and warns of what is unlikely. */
    void check(JobTally jobs, TraceBuilder sink) {
        double span = jobs.span();
        double load = jobs.totalService() / span;
        if (daysLine > 0 && span > 0 && load > daysLoad && (double) jobs.first().seconds() + span < LAST_DAY) {
            throw sink.error(
                    daysLine,
                    "the times look like a spreadsheet's count of days; give " + Remedy.ARRIVAL_UNIT + " d, or "
                            + Remedy.ARRIVAL_UNIT + " s if they are seconds");
        }
        if ((double) jobs.first().seconds() > LATEST_START
                && sink.options().units().arrival() == null) {
            throw sink.error("its first time, " + jobs.first().seconds()
                    + ", is too large to be seconds; say what the times count, as with " + Remedy.ARRIVAL_UNIT + " ms");
        }
        if (span > LONGEST_SPAN) {
            sink.warn("The arrivals span " + Durations.digits(span / (365.25 * 86_400))
                    + " years. Look for a stray time, or give their unit with " + Remedy.ARRIVAL_UNIT + ".");
        } else if (span == 0 && jobs.count() >= FEW_JOBS && jobs.first().isDate()) {
            sink.warn(
                    "All the jobs arrive at one instant. Check that the times were not rounded, and that the column is the right one.");
        } else if (span > 0
                && jobs.count() >= FEW_JOBS
                && Double.isFinite(mostLoad)
                && (load > mostLoad || load < LEAST_LOAD)) {
            sink.warn("The jobs would keep " + Durations.digits(load)
                    + " servers busy. If that is not so, give the units with " + Remedy.SERVICE_UNIT + " and "
                    + Remedy.ARRIVAL_UNIT + ".");
        }
        if (!sink.options().selection().jitter()) {
            checkBursts(jobs, sink);
        }
    }

    private void checkBursts(JobTally jobs, TraceBuilder sink) {
        double resolution = resolution();
        double count = (double) jobs.count();
        double mean = jobs.totalService() / count;
        if (mean >= resolution || !(jobs.first().isDate() || (count >= MANY_JOBS && jobs.span() > 0))) {
            return;
        }
        // In a file that is out of order, equal stamps are not neighbours, but they show in the count.
        double tied = Math.max((double) ties / (double) stamps, 1 - (jobs.span() / resolution + 1) / count);
        if (tied < 0.1) {
            return;
        }
        if (minutesLine > 0) {
            throw sink.error(
                    minutesLine,
                    "the times have no seconds, as when a spreadsheet cuts them off, but the mean job takes "
                            + Durations.format(mean) + "; use the original file, or spread the arrivals with "
                            + Remedy.JITTER);
        }
        sink.warn("The stamps are " + Durations.format(resolution) + " apart and the mean job takes "
                + Durations.format(mean)
                + ", so jobs seem to come in bursts and waits are overstated. Record finer times, or spread the arrivals with "
                + Remedy.JITTER + ".");
    }
}
