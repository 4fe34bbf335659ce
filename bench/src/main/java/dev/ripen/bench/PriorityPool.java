package dev.ripen.bench;

import java.util.concurrent.Executor;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The peer: the JDK's usual priority executor, with the sequence number that it needs to keep ties in order. */
final class PriorityPool extends ThreadPoolExecutor {
    private record Ranked(int level, long sequence, Runnable work) implements Runnable, Comparable<Ranked> {
        @Override
        public void run() {
            work.run();
        }

        @Override
        public int compareTo(Ranked other) {
            return level == other.level ? Long.compare(sequence, other.sequence) : Integer.compare(other.level, level);
        }
    }

    private final AtomicLong sequence = new AtomicLong();

    PriorityPool(int workers) {
        super(workers, workers, 0, TimeUnit.SECONDS, new PriorityBlockingQueue<>());
    }

    /** A higher level is served first. */
    Executor level(int level) {
        return work -> execute(new Ranked(level, sequence.getAndIncrement(), work));
    }
}
