package dev.ripen.bench;

import dev.ripen.limiter.Permit;
import dev.ripen.limiter.PolicyLimiter;
import dev.ripen.policies.PolicySpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The limiter beside a fair semaphore: alone, and with more threads than permits. */
final class LimiterSpeed implements Benchmark {
    private static final int ROUNDS = 5;
    private static final long ROUND_MILLIS = 1000;

    private interface Turn {
        void take() throws InterruptedException;
    }

    @SuppressWarnings("ThreadPriorityCheck") // yielding is the contention that is measured
    @Override
    public void run(Report report) throws InterruptedException {
        PolicySpec policy = PolicySpec.of("proportional").with("b", Map.of("gold", 4, "bulk", 1));
        try (PolicyLimiter limiter =
                PolicyLimiter.builder().policy(policy).permits(2).build()) {
            Semaphore semaphore = new Semaphore(2, true);
            report.atMost(
                    "an acquire and close that need not wait",
                    1e9 / rate(1, () -> limiter.acquire("gold").close()),
                    200,
                    "ns");
            // Each holder yields, so that the others queue however few the cores are.
            double ours = rate(8, () -> {
                Permit permit = limiter.acquire("gold");
                Thread.yield();
                permit.close();
            });
            double theirs = rate(8, () -> {
                semaphore.acquire();
                Thread.yield();
                semaphore.release();
            });
            report.figure("8 threads on 2 permits, the limiter", ours, "/s");
            report.figure("8 threads on 2 permits, a fair Semaphore", theirs, "/s");
            report.atLeast("the ratio", ours / theirs, 0.7, "");
        }
    }
    /** The median of the turns per second. */
    private static double rate(int threads, Turn turn) throws InterruptedException {
        double[] rates = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            AtomicBoolean stop = new AtomicBoolean();
            AtomicLong turns = new AtomicLong();
            List<Thread> all = Stream.generate(() -> new Thread(() -> turns.addAndGet(repeat(turn, stop))))
                    .limit(threads)
                    .toList();
            long start = System.nanoTime();
            all.forEach(Thread::start);
            Thread.sleep(ROUND_MILLIS);
            stop.set(true);
            for (Thread thread : all) {
                thread.join();
            }
            rates[round] = 1e9 * (double) turns.get() / (double) (System.nanoTime() - start);
        }
        Arrays.sort(rates);
        return rates[ROUNDS / 2];
    }

    private static long repeat(Turn turn, AtomicBoolean stop) {
        long count = 0;
        try {
            while (!stop.get()) {
                turn.take();
                count++;
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return count;
    }
}
