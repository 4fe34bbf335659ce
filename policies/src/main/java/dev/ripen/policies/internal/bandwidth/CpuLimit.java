package dev.ripen.policies.internal.bandwidth;

/**
 * The values of cpu.max and cpu.max.burst.
 *
 * @param cpus the quota over the period
 * @param period in seconds, as is the {@code burst}
 */
public record CpuLimit(double cpus, double period, double burst) {
    public double quota() {
        return cpus * period;
    }

    /** This limit with another quota, which also caps the burst. */
    public CpuLimit of(double other) {
        return new CpuLimit(other, period, Math.min(burst, other * period));
    }
}
