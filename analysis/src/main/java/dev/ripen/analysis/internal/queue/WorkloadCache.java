package dev.ripen.analysis.internal.queue;

import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps the blocks of one traffic's workloads, by seed, so that every candidate of a search runs on jobs that were drawn
 * or read once. What does not fit in its share of the heap is drawn again. Any thread may call it.
 */
public final class WorkloadCache {
    private static final long MOST_BYTES = 256L << 20;
    private static final int BYTES_PER_BLOCK = JobBlock.CAPACITY * (3 * Double.BYTES + Integer.BYTES);

    private record Kept(JobBlock block, int size) {}

    private final Map<Long, List<Kept>> bySeed = new ConcurrentHashMap<>();
    private final AtomicLong room =
            new AtomicLong(Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8) / BYTES_PER_BLOCK);

    /** The blocks of {@code source}, which has not been read yet and is the workload of this seed. */
    JobBlocks blocks(long seed, JobBlocks source) {
        List<Kept> kept = bySeed.computeIfAbsent(seed, key -> Collections.synchronizedList(new ArrayList<>()));
        return new JobBlocks() {
            private int position;
            private int drawn;

            @Override
            public int fill(JobBlock into) {
                int index = position++;
                if (index < kept.size()) {
                    Kept next = kept.get(index);
                    into.copyFrom(next.block());
                    return next.size();
                }
                int size = 0;
                for (; drawn <= index; drawn++) {
                    size = source.fill(into);
                }
                keep(kept, index, into, size);
                return size;
            }

            @Override
            public int population() {
                return source.population();
            }
        };
    }

    private void keep(List<Kept> kept, int index, JobBlock block, int size) {
        synchronized (kept) {
            if (kept.size() == index && room.getAndDecrement() > 0) {
                JobBlock copy = new JobBlock();
                copy.copyFrom(block);
                kept.add(new Kept(copy, size));
            }
        }
    }
}
