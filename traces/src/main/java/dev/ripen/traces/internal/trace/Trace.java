package dev.ripen.traces.internal.trace;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A trace that has been read, checked and sorted. Any number of threads may replay it at once until it is closed. */
public final class Trace implements AutoCloseable {
    private final TraceSummary summary;
    private final RecordedStats recorded;
    private final JobSpool jobs;
    private final @Nullable TaskBurstIndex chains;
    private final Timestamp first;

    Trace(
            TraceSummary summary,
            RecordedStats recorded,
            JobSpool jobs,
            @Nullable TaskBurstIndex chains,
            Timestamp first) {
        this.summary = summary;
        this.recorded = recorded;
        this.jobs = jobs;
        this.chains = chains;
        this.first = first;
    }

    /** Reads a file in the format that {@code choose} gives for its first lines. */
    public static Trace load(Path file, Function<List<String>, TraceFormat> choose, ReadOptions options) {
        String name = TextFiles.name(file);
        TraceBuilder sink = new TraceBuilder(name, options);
        try (PeekableLineReader text =
                new PeekableLineReader(TextFiles.open(file, options.syntax().encoding()), name)) {
            TraceFormat format = choose.apply(text.head());
            format.read(text, sink);
            return sink.finish(format.name());
        } catch (IOException e) {
            sink.discard();
            throw InputException.of(name, "read", e);
        } catch (RuntimeException e) {
            sink.discard();
            throw e;
        }
    }

    public TraceSummary summary() {
        return summary;
    }

    /** Takes the jobs of a trace, one at a time. */
    @FunctionalInterface
    public interface JobVisitor {
        /**
         * One job. Times are seconds.
         *
         * @param arrival the time since the first arrival
         * @param classIndex its place in {@link TraceSummary#classNames}
         * @param recordedWait the wait that the trace recorded; NaN if it has none
         */
        void visit(double arrival, int classIndex, double service, double recordedWait);
    }

    /** The first arrival in seconds, if the trace counts time from a zero of its own; otherwise 0. */
    public double start() {
        return first.isDate() ? 0 : Math.max(0, first.since(new Timestamp(0, 0)));
    }

    /** The first arrival, if the trace has real dates or epoch times. A date with no zone is taken as UTC. */
    public Optional<Instant> startTime() {
        return first.isDate()
                ? Optional.of(Instant.ofEpochSecond(first.seconds(), first.attos() / 1_000_000_000L))
                : Optional.empty();
    }

    /** Visits every job in order of arrival. */
    public void forEachJob(JobVisitor visitor) {
        forEach((time, job) -> visitor.visit(
                (double) time.seconds() + time.fraction(), job.classIndex(), job.service(), job.waited()));
    }

    /** Visits every job that has a recorded wait, as a host would have recorded it. The record is lent for the call. */
    public void forEachRecorded(Consumer<JobRecord> visitor) {
        JobRecord record = new JobRecord();
        record.status = JobRecord.Status.COMPLETED;
        forEach((time, job) -> {
            if (!Double.isNaN(job.waited())) {
                job.describe(record);
                record.arrive(record.id + 1, (double) time.seconds() + time.fraction());
                record.begin(record.arrival + job.waited());
                record.finish = record.start + job.service();
                visitor.accept(record);
            }
        });
    }

    public RecordedStats recorded() {
        return recorded;
    }

    /** Whether the jobs are the bursts of long-lived tasks, each of which is an owner. */
    public boolean ofTasks() {
        return recorded.tasks() > 0;
    }

    /** Whether, in a replay at this stretch, a task's next burst follows from the end of its last. */
    public boolean reactive(double stretch) {
        return chains != null && stretch == 1;
    }

    /** The jobs from time 0, with the time between arrivals multiplied by {@code stretch}. */
    public Workload replay(double stretch) {
        if (chains != null && reactive(stretch)) {
            return chains.replay(first);
        }
        JobSpool.Cursor head = jobs.read();
        return new Workload() {
            @Override
            public boolean next(JobSpec into) {
                TraceJob job = head.next();
                if (job == null) {
                    return false;
                }
                job.describe(into);
                job.time(into, first, stretch);
                return true;
            }

            @Override
            public JobBlocks blocks() {
                JobBlocks blocks = JobBlocks.of(this);
                return into -> {
                    head.skipTexts();
                    return blocks.fill(into);
                };
            }

            @Override
            public void close() {
                head.close();
            }
        };
    }

    @Override
    public void close() {
        jobs.close();
        if (chains != null) {
            chains.close();
        }
    }

    /** Visits the jobs in order of arrival, each with its time since the first. */
    void forEach(BiConsumer<Timestamp, TraceJob> visitor) {
        try (JobSpool.Cursor head = jobs.read()) {
            for (TraceJob job = head.next(); job != null; job = head.next()) {
                visitor.accept(job.arrival().minus(first), job);
            }
        }
    }
}
