package dev.ripen.analysis.internal.theory;

import dev.ripen.traces.internal.synthetic.Bucket;
import java.util.List;

/**
 * What one server under fixed priority guarantees a class (Schmitt, Theorems 6 to 8): after {@code latency}, service at
 * {@code rate}. Work is in seconds of service.
 */
public record ServiceCurve(double rate, double latency) {
    /** The curve that is left by the buckets that go first, and by the largest job that can be in the way. */
    public static ServiceCurve after(List<Bucket> ahead, double blocking) {
        double rate = 1 - ahead.stream().mapToDouble(Bucket::rate).sum();
        return new ServiceCurve(rate, (ahead.stream().mapToDouble(Bucket::burst).sum() + blocking) / rate);
    }

    /** The longest response of traffic that keeps to a bucket no faster than this curve. */
    public double delay(Bucket own) {
        return latency + own.burst() / rate;
    }

    /** Its largest backlog. */
    public double backlog(Bucket own) {
        return own.burst() + own.rate() * latency;
    }
}
