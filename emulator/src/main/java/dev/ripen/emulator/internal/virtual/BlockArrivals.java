package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;

/** The arrivals of the fast loop. It numbers them and puts their times on the clock just as {@link ArrivalStream} does. */
final class BlockArrivals {
    private final JobBlocks source;
    private final JobBlock block = new JobBlock();
    private final FifoLanes lanes;
    private final boolean closed;
    private int size;
    private int next;
    private long offered;
    private double origin;
    private double nextTime = Double.POSITIVE_INFINITY;

    BlockArrivals(JobBlocks source, FifoLanes lanes) {
        this.source = source;
        this.lanes = lanes;
        closed = source.population() > 0;
        size = source.fill(block);
        if (!closed && size > 0) {
            nextTime = block.base[0] + block.offset[0];
        }
        for (int i = 0; i < source.population(); i++) {
            admit(0);
        }
    }

    /** The time of the next arrival that no completion causes; infinity if there is none. */
    double nextTime() {
        return nextTime;
    }

    double origin() {
        return origin;
    }

    long offered() {
        return offered;
    }

    /** Whether no job is to come but those that completions cause. */
    boolean exhausted() {
        return nextTime == Double.POSITIVE_INFINITY;
    }

    /** The instant of the next arrival or of this end, whichever is first. An end within rounding of an arrival takes its time. */
    double nextInstant(double end) {
        return nextTime <= end + FloatTolerance.slack(end) ? nextTime : end;
    }

    /** Admits the jobs that arrive clearly before this end, and returns the end's instant. */
    double admitBefore(double end) {
        while (nextTime + JobRecord.endSlack(nextTime, 1) < end) {
            admitNext();
        }
        return nextInstant(end);
    }

    /** Admits the jobs that arrive at an instant at which so many have completed. */
    void admitAt(double time, int completions) {
        for (int i = 0; closed && i < completions; i++) {
            admit(time);
        }
        while (nextTime <= time) {
            admitNext();
        }
    }

    private void admitNext() {
        double time = nextTime;
        admit(time);
        double later = size == 0 ? Double.POSITIVE_INFINITY : (block.base[next] - origin) + block.offset[next];
        nextTime = later < time ? time : later;
    }

    private void admit(double time) {
        lanes.add(offered++, block.classIndex[next], time, block.service[next]);
        if (++next == size) {
            size = source.fill(block);
            next = 0;
        }
    }

    /** Moves the clock's zero up to the next arrival, which an empty system allows. */
    void rewind() {
        if (block.base[next] != origin) {
            origin = block.base[next];
            nextTime = block.offset[next];
        }
    }
}
