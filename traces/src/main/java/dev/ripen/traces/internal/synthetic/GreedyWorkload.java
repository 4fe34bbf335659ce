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
                .mapToObj(
                        classIndex -> mix.service(classIndex).sampler(RandomStreams.of(seed, "service " + classIndex)))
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
            for (int classIndex = 0; classIndex < full.length; classIndex++) {
                full[classIndex] = classIndex == full.length - 1 - round % full.length ? 0 : headStart;
                plan(classIndex, full[classIndex]);
            }
        }
        double time = senders.nextTime();
        int classIndex = senders.remove();
        into.base = (double) round * (sending + resting);
        into.offset = time;
        into.classIndex = classIndex;
        into.service = nextSize[classIndex];
        full[classIndex] = buckets.get(classIndex).fullAfter(full[classIndex], time, nextSize[classIndex]);
        plan(classIndex, time);
        return true;
    }

    private void plan(int classIndex, double earliest) {
        nextSize[classIndex] = sizes.get(classIndex).getAsDouble();
        double time = Math.max(earliest, buckets.get(classIndex).ready(full[classIndex], nextSize[classIndex]));
        if (time <= sending) {
            senders.add(time, classIndex);
        }
    }
}
