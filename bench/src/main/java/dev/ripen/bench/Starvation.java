package dev.ripen.bench;

import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.policies.PolicySpec;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/** Overload on one worker: twenty clients of each class resubmit a 100 us task as soon as their last has run. */
final class Starvation implements Benchmark {
    private static final int CLIENTS = 20;
    private static final long TASK_NANOS = 100_000;

    @Override
    public void run(Report report) throws InterruptedException {
        PolicyExecutor ripen = PolicyExecutor.builder()
                .policy(PolicySpec.of("proportional").with("b", Map.of("low", 1, "high", 4)))
                .workers(1)
                .build();
        report.atLeast(
                "the low class's share of tasks under b = 1 and 4 (theory: 20%)",
                lowShare(ripen, ripen.lane("low"), ripen.lane("high")), 15, "%");
        report.figure("  its longest wait", (double) ripen.waits("low").getMaxValue() / 1e6, "ms");
        PriorityPool peer = new PriorityPool(1);
        report.figure("its share under the peer", lowShare(peer, peer.level(0), peer.level(1)), "%");
    }

    private static double lowShare(ExecutorService service, Executor low, Executor high) throws InterruptedException {
        AtomicBoolean going = new AtomicBoolean(true);
        LongAdder lowDone = new LongAdder();
        LongAdder highDone = new LongAdder();
        IntStream.range(0, CLIENTS).forEach(i -> keepBusy(high, highDone, going));
        IntStream.range(0, CLIENTS).forEach(i -> keepBusy(low, lowDone, going));
        Thread.sleep(2000);
        double share = 100.0 * (double) lowDone.sum() / (double) (lowDone.sum() + highDone.sum());
        going.set(false);
        Thread.sleep(100);
        service.shutdown();
        return share;
    }

    private static void keepBusy(Executor executor, LongAdder done, AtomicBoolean going) {
        executor.execute(() -> {
            long end = System.nanoTime() + TASK_NANOS;
            while (System.nanoTime() < end) {
                Thread.onSpinWait();
            }
            done.increment();
            if (going.get()) {
                keepBusy(executor, done, going);
            }
        });
    }
}
