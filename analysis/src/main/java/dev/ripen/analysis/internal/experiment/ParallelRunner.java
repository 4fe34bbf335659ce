package dev.ripen.analysis.internal.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Works through numbered tasks on several threads.
 *
 * <p>Any thread may call. Results are handed over on the calling thread, and all that a task did happens before that.
 * The first failure, or an interrupt of the caller, interrupts the other tasks; nothing is handed over afterwards.
 */
public record ParallelRunner(int threads) {
    /** How long tasks get to notice an interrupt and release their files. */
    private static final long GRACE_MILLIS = 300;

    private record Done<T>(int index, T result) {}

    public static ParallelRunner all() {
        return new ParallelRunner(Runtime.getRuntime().availableProcessors());
    }

    /** The results in the order of the tasks. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        if (count == 1) {
            return List.of(task.apply(0));
        }
        Map<Integer, T> results = new TreeMap<>();
        each(count, task, (result, index) -> results.put(index, result));
        return List.copyOf(results.values());
    }

    /**
     * As {@link #map}, for tasks that answer an interrupt with a partial result. If the caller is interrupted, this gives the
     * results of the tasks that had begun, and leaves the caller's interrupt status set.
     */
    public <T> List<T> mapUntilInterrupted(int count, IntFunction<T> task) {
        ExecutorService pool = pool();
        List<Future<T>> submitted = IntStream.range(0, count)
                .mapToObj(index -> pool.submit(() -> task.apply(index)))
                .toList();
        List<T> results = new ArrayList<>();
        boolean interrupted = false;
        try {
            for (int begun = count; results.size() < begun; ) {
                try {
                    results.add(submitted.get(results.size()).get());
                } catch (InterruptedException e) {
                    interrupted = true;
                    begun -= pool.shutdownNow().size();
                }
            }
            return results;
        } catch (ExecutionException e) {
            throw unwrap(e);
        } finally {
            stop(pool);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /**
     * Hands over each result, with its task's number, as soon as it is ready.
     *
     * @throws CancellationException if the caller is interrupted
     */
    public <T> void each(int count, IntFunction<T> task, ObjIntConsumer<T> sink) {
        ExecutorService pool = pool();
        try {
            CompletionService<Done<T>> finished = new ExecutorCompletionService<>(pool);
            List<Future<Done<T>>> submitted = IntStream.range(0, count)
                    .mapToObj(index -> finished.submit(() -> new Done<>(index, task.apply(index))))
                    .toList();
            for (int i = 0; i < submitted.size(); i++) {
                Done<T> done = finished.take().get();
                sink.accept(done.result(), done.index());
            }
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw unwrap(e);
        } finally {
            stop(pool);
        }
    }

    private ExecutorService pool() {
        return Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "ripen-core");
            thread.setDaemon(true);
            return thread;
        });
    }

    private static RuntimeException unwrap(ExecutionException failed) {
        if (failed.getCause() instanceof Error error) {
            throw error;
        }
        return failed.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(failed);
    }

    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
