package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The worst that token buckets allow, in rounds. All classes empty their buckets at once and then send as fast as
 * tokens come, for as long as that keeps one server busy; then they rest until the buckets are full. The classes take
 * turns to start a moment early, so that each has a job in the way of the others.
 */
public final class GreedyWorkload implements Workload {
    /** The head start, as a share of the mean service. */
    private static final double MOMENT = 1e-4;

    private final List<TokenBucket> buckets;
    private final List<DoubleSupplier> sizes;
    private final double headStart;
    private final double sending;
    private final double resting;
    private final double[] full;
    private final double[] nextSize;
    private final EventQueue<Integer> senders = new EventQueue<>();
    private long round = -1;

    /** There is a bucket for each class, and their rates add up to less than 1. */
    public GreedyWorkload(ClassMix mix, List<TokenBucket> buckets, long seed) {
        this.buckets = buckets;
        sizes = IntStream.range(0, mix.size())
                .mapToObj(type -> mix.service(type).sampler(RandomStreams.of(seed, "service " + type)))
                .toList();
        headStart = MOMENT * mix.meanService();
        sending = 2 * headStart
                + buckets.stream().mapToDouble(TokenBucket::burst).sum()
                        / (1 - buckets.stream().mapToDouble(TokenBucket::rate).sum());
        resting = headStart
                + buckets.stream()
                        .mapToDouble(bucket -> bucket.burst() / bucket.rate())
                        .max()
                        .orElseThrow();
        full = new double[mix.size()];
        nextSize = new double[mix.size()];
    }

    @Override
    public boolean next(JobSpec into) {
        while (senders.nextTime() == Double.POSITIVE_INFINITY) {
            round++;
            for (int type = 0; type < full.length; type++) {
                full[type] = type == full.length - 1 - round % full.length ? 0 : headStart;
                plan(type, full[type]);
            }
        }
        double time = senders.nextTime();
        int type = senders.remove();
        into.base = (double) round * (sending + resting);
        into.offset = time;
        into.classIndex = type;
        into.service = nextSize[type];
        full[type] = buckets.get(type).fullAfter(full[type], time, nextSize[type]);
        plan(type, time);
        return true;
    }

    private void plan(int type, double earliest) {
        nextSize[type] = sizes.get(type).getAsDouble();
        double time = Math.max(earliest, buckets.get(type).ready(full[type], nextSize[type]));
        if (time <= sending) {
            senders.add(time, type);
        }
    }
}
