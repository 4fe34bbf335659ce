package dev.ripen.traces.internal.trace;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.ExternalSorter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A trace's jobs task by task, so that each burst can follow the last one of its task by the recorded sleep. */
final class TaskBurstIndex implements AutoCloseable {
    /** The first burst of a chain, and where it lies. */
    private record Start(Timestamp arrival, long position) {}

    private static final ExternalSorter.Codec<Start> CODEC = new ExternalSorter.Codec<>() {
        @Override
        public void write(Start start, DataOutput out) throws IOException {
            out.writeLong(start.arrival.seconds());
            out.writeLong(start.arrival.attos());
            out.writeLong(start.position);
        }

        @Override
        public Start read(DataInput in) throws IOException {
            return new Start(new Timestamp(in.readLong(), in.readLong()), in.readLong());
        }
    };

    private final JobSpool bursts = new JobSpool();
    private final ExternalSorter<Start> starts = new ExternalSorter<>(Comparator.comparing(Start::arrival), CODEC);
    private @Nullable String lastOwner;

    /** Links jobs that are in order of arrival. */
    TaskBurstIndex(JobSpool jobs) {
        jobs.inOrder(Comparator.comparing(job -> Objects.requireNonNullElse(job.owner(), "")), this::add);
        bursts.finish();
        starts.finish();
    }

    Workload replay(Timestamp first) {
        ExternalSorter.Cursor<Start> cursor = starts.read();
        // An engine may call next and left on different threads.
        JobSpool.Cursor leaders = bursts.browse();
        JobSpool.Cursor successors = bursts.browse();
        return new Workload() {
            @Override
            public boolean next(JobSpec into) {
                Start start = cursor.next();
                if (start == null) {
                    return false;
                }
                leaders.seek(start.position);
                TraceJob job = Objects.requireNonNull(leaders.next());
                job.describe(into);
                job.time(into, first, 1);
                into.tag = leaders.position();
                return true;
            }

            @Override
            public void left(JobSpec burst, Outcome outcome, Followers followers) {
                successors.seek(burst.tag);
                TraceJob job = successors.next();
                if (outcome == Outcome.COMPLETED && job != null && follows(job, burst.owner)) {
                    JobSpec next = followers.after(job.sleep());
                    job.describe(next);
                    next.tag = successors.position();
                }
            }

            @Override
            public void close() {
                cursor.close();
                leaders.close();
                successors.close();
            }
        };
    }

    @Override
    public void close() {
        bursts.close();
        starts.close();
    }

    private void add(TraceJob job) {
        if (!follows(job, lastOwner)) {
            starts.add(new Start(job.arrival(), bursts.position()));
        }
        bursts.add(job);
        lastOwner = job.owner();
    }

    private static boolean follows(TraceJob job, @Nullable String owner) {
        return !Double.isNaN(job.sleep()) && owner != null && owner.equals(job.owner());
    }
}
