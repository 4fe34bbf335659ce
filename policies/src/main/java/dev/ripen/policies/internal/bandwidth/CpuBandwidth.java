package dev.ripen.policies.internal.bandwidth;

import dev.ripen.policies.internal.support.FloatTolerance;

/**
 * The pool of a control group, with its cpu.stat. Periods start at time 0, and each adds the quota, up to the quota and the
 * burst together. The burst has been saved when the run begins. Accounting is exact.
 *
 * <p>Source: https://docs.kernel.org/scheduler/sched-bwc.html
 */
public final class CpuBandwidth implements Budget {
    /** The kernel counts in nanoseconds, so less than one is nothing. */
    private static final double NOTHING = 1e-10;

    private final CpuLimit limit;
    private double pool;
    private double rate;
    private double clock;
    private double periodEnd;
    private double usedInPeriod;
    private boolean throttledInPeriod;
    private double usage;
    private double throttledTime;
    private double burstTime;
    private long periods;
    private long throttledPeriods;
    private long bursts;

    /** The fields of cpu.stat, with times in seconds. */
    public record Stat(
            double usage, long periods, long throttled, double throttledTime, long bursts, double burstTime) {
        public double throttledShare() {
            return (double) throttled / (double) Math.max(1, periods);
        }
    }

    public CpuBandwidth(CpuLimit limit) {
        this.limit = limit;
        pool = limit.quota() + limit.burst();
        periodEnd = limit.period();
    }

    @Override
    public void draw(double cpus, double now) {
        advance(now);
        rate = rate + cpus < NOTHING ? 0 : rate + cpus;
    }

    @Override
    public boolean spent(double now) {
        advance(now);
        return pool <= NOTHING + rate * FloatTolerance.slack(now);
    }

    @Override
    public double nextChange(double now) {
        if (spent(now)) {
            return periodEnd;
        }
        return rate == 0 ? Double.POSITIVE_INFINITY : Math.min(periodEnd, now + pool / rate);
    }

    /** A job that could have run has been kept from a CPU for so long. */
    public void throttled(double seconds) {
        throttledInPeriod = true;
        throttledTime += seconds;
    }

    @Override
    public void rewind(double seconds) {
        clock -= seconds;
        periodEnd -= seconds;
    }

    /** The figures so far. The period that has begun counts if it has had any use. */
    public Stat stat() {
        double excess = excess();
        return new Stat(
                usage,
                periods + (usedInPeriod > 0 ? 1 : 0),
                throttledPeriods + (throttledInPeriod ? 1 : 0),
                throttledTime,
                bursts + (excess > 0 ? 1 : 0),
                burstTime + excess);
    }

    private double excess() {
        return usedInPeriod > limit.quota() + NOTHING ? usedInPeriod - limit.quota() : 0;
    }

    private void advance(double now) {
        while (periodEnd <= now + FloatTolerance.slack(now) + NOTHING / 2) {
            use(periodEnd);
            Stat ended = stat();
            periods = ended.periods();
            throttledPeriods = ended.throttled();
            bursts = ended.bursts();
            burstTime = ended.burstTime();
            usedInPeriod = 0;
            throttledInPeriod = false;
            // The periods in which the group is idle pass at once, and are not counted.
            double passed = rate > 0 ? 1 : 1 + Math.max(0, Math.floor((now - periodEnd) / limit.period()));
            pool = Math.min(pool + passed * limit.quota(), limit.quota() + limit.burst());
            periodEnd += passed * limit.period();
        }
        use(now);
    }

    private void use(double until) {
        double used = rate * Math.max(0, until - clock);
        pool -= used;
        usage += used;
        usedInPeriod += used;
        clock = Math.max(clock, until);
    }
}
