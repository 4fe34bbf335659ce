package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.synthetic.TokenBucket;
import java.util.List;

/**
 * What one server under fixed priority guarantees a class (Schmitt, Theorems 6 to 8): after {@code latency}, service at
 * {@code rate}. Work is in seconds of service.
 */
public record ServiceCurve(double rate, double latency) {
    /** The curve that is left by the buckets that go first, and by the largest job that can be in the way. */
    public static ServiceCurve after(List<TokenBucket> ahead, double blocking) {
        double rate = 1 - ahead.stream().mapToDouble(TokenBucket::rate).sum();
        return new ServiceCurve(
                rate, (ahead.stream().mapToDouble(TokenBucket::burst).sum() + blocking) / rate);
    }

    /** The longest response of traffic that keeps to a bucket no faster than this curve. */
    public double delay(TokenBucket own) {
        return latency + own.burst() / rate;
    }

    /** Its largest backlog. */
    public double backlog(TokenBucket own) {
        return own.burst() + own.rate() * latency;
    }
}
