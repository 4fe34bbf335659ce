package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Carries jobs between the thread that produces and records them and the workers.
 *
 * <p>The producer runs ahead, and each job carries its intended time, so a late producer hides no waiting. Workers call
 * {@link #next}, {@link #blank} and {@link #send} under the dispatch lock, and wait there if the producer has fallen
 * behind; the producer never takes that lock, and never waits for a worker.
 */
final class JobChannel implements ArrivalStream.Source {
    private static final int CAPACITY = 1 << 14;
    private static final int BLANKS = 1 << 11;

    private final SpscAtomicArrayQueue<JobRecord> arrivals = new SpscAtomicArrayQueue<>(CAPACITY);
    private final MpscAtomicArrayQueue<JobRecord> departures = new MpscAtomicArrayQueue<>(CAPACITY);
    private final SpscAtomicArrayQueue<JobRecord> blanks = new SpscAtomicArrayQueue<>(BLANKS);
    private final Thread producer = Thread.currentThread();
    private final Workload workload;

    /** The producer's own. Reuse spares the run a garbage collection, which would stall the workers for milliseconds. */
    private final JobRecordPool pool = new JobRecordPool();

    private volatile boolean exhausted;
    private volatile boolean abandoned;

    /** The calling thread is the producer. */
    JobChannel(Workload workload) {
        this.workload = workload;
    }

    /** Producer: tops up the arrivals and the blanks. */
    void refill() {
        for (int room = CAPACITY - arrivals.size(); room > 0 && !exhausted; room--) {
            JobRecord job = pool.take();
            if (workload.next(job)) {
                arrivals.add(job);
            } else {
                exhausted = true;
            }
        }
        for (int room = BLANKS - blanks.size(); room > 0; room--) {
            blanks.add(pool.take());
        }
    }

    /** Producer: records the departures so far. */
    void collect(DepartureSink sink) {
        departures.drain(
                job -> {
                    sink.leave(job, job.status);
                    if (pool.size() < CAPACITY) {
                        pool.give(job);
                    }
                },
                CAPACITY);
    }

    /** Producer: it has failed, so workers must not wait for it. */
    void abandon() {
        abandoned = true;
    }

    @Override
    public @Nullable JobRecord next() {
        while (true) {
            boolean last = exhausted || abandoned;
            JobRecord job = arrivals.poll();
            if (job != null || last) {
                return job;
            }
            hurryProducer();
        }
    }

    /** Worker: a record for a job that follows from a departure. */
    JobRecord blank() {
        JobRecord job = blanks.poll();
        return job == null ? new JobRecord() : job;
    }

    /** Worker: hands over a job that has left. */
    void send(JobRecord job) {
        while (!departures.offer(job) && !abandoned) {
            hurryProducer();
        }
    }

    private void hurryProducer() {
        LockSupport.unpark(producer);
        LockSupport.parkNanos(this, 1);
    }
}
