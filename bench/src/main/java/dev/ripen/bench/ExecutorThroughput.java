package dev.ripen.bench;

import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.policies.PolicySpec;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Empty tasks through the executor, and through a ThreadPoolExecutor over a PriorityBlockingQueue, with two workers each. */
final class ExecutorThroughput implements Benchmark {
    private static final int WORKERS = 2;
    private static final int TASKS = 2_000_000;
    private static final int ROUNDS = 7;
    private static final int BACKLOG = 100_000;
    private static final int WINDOW = 1_000;

    /** Either executor, behind one way of submitting a task of one of four classes. */
    private record Subject(ExecutorService service, List<? extends Executor> classes) {}

    @Override
    public void run(Report report) throws InterruptedException {
        compare(report, "1 producer", 1, 0);
        compare(report, "4 producers", 4, 0);
        compare(report, "1 producer, 100,000 queued", 1, BACKLOG);
        compare(report, "4 producers, 100,000 queued", 4, BACKLOG);
    }

    private static void compare(Report report, String what, int producers, int backlog) throws InterruptedException {
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ours[round] = rate(ripen(), producers, backlog);
            theirs[round] = rate(peer(), producers, backlog);
        }
        report.atLeast(
                what + ", against the peer",
                ReferenceScenario.median(ours) / ReferenceScenario.median(theirs),
                1.2,
                "times");
        report.figure("  Ripen", ReferenceScenario.median(ours) / 1e6, "million tasks/s");
    }

    private static Subject ripen() {
        PolicySpec policy = PolicySpec.of("proportional").with("b", Map.of("0", 1, "1", 2, "2", 4, "3", 10));
        PolicyExecutor executor =
                PolicyExecutor.builder().policy(policy).workers(WORKERS).build();
        return new Subject(
                executor, Stream.of("0", "1", "2", "3").map(executor::lane).toList());
    }

    private static Subject peer() {
        PriorityPool pool = new PriorityPool(WORKERS);
        return new Subject(pool, IntStream.range(0, 4).mapToObj(pool::level).toList());
    }

    /** Producers keep the queue within a window above the backlog, and the workers start once that has built up. */
    private static double rate(Subject subject, int producers, int backlog) throws InterruptedException {
        CountDownLatch gate = new CountDownLatch(1);
        for (int i = 0; i < WORKERS; i++) {
            subject.classes.get(3).execute(() -> awaitQuietly(gate));
        }
        Runnable empty = () -> {};
        IntStream.range(0, backlog).forEach(i -> subject.classes.get(i % 4).execute(empty));
        List<Thread> threads = Stream.generate(
                        () -> new Thread(() -> produce(subject, TASKS / producers, backlog / producers + WINDOW)))
                .limit(producers)
                .toList();
        long began = System.nanoTime();
        threads.forEach(Thread::start);
        gate.countDown();
        for (Thread thread : threads) {
            thread.join();
        }
        subject.service.shutdown();
        if (!subject.service.awaitTermination(1, TimeUnit.MINUTES)) {
            throw new IllegalStateException("the executor did not finish");
        }
        return (TASKS + backlog) * 1e9 / (double) (System.nanoTime() - began);
    }

    /** Every hundredth task returns a permit, so the rest are truly empty. */
    private static void produce(Subject subject, int tasks, int window) {
        Semaphore permits = new Semaphore(window / 100);
        Runnable empty = () -> {};
        Runnable release = permits::release;
        for (int i = 0; i < tasks; i++) {
            boolean marker = i % 101 == 0;
            if (marker) {
                permits.acquireUninterruptibly();
            }
            subject.classes.get(i % 4).execute(marker ? release : empty);
        }
    }

    private static void awaitQuietly(CountDownLatch gate) {
        try {
            gate.await();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
