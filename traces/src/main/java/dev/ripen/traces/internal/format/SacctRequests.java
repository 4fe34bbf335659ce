package dev.ripen.traces.internal.format;

import dev.ripen.policies.internal.dispatch.JobTags;
import dev.ripen.traces.internal.io.SlurmTime;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.table.WidthColumns;
import dev.ripen.traces.internal.trace.ClusterCleaner;
import dev.ripen.traces.internal.trace.JobRequest;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what the jobs of sacct's output asked for: their CPUs, time limit, partition, QOS and account. */
final class SacctRequests {
    private static final Set<String> NO_LIMIT = Set.of("", "partition_limit", "invalid", "unknown", "none");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    private final TraceBuilder sink;
    private final WidthColumns columns;
    private final int limit;
    private final int id;
    private final int partition;
    private final int qos;
    private final int account;
    private final int nodes;

    SacctRequests(ColumnResolver header, TraceBuilder sink) {
        this.sink = sink;
        columns = header.widthColumns("alloccpus", "ncpus", "reqcpus");

        // Slurm's own columns count minutes and have words in them, even if the user named one.
        int chosen = header.role("estimate", "timelimit", "timelimitraw");
        limit = chosen >= 0 && header.name(chosen).startsWith("timelimit") ? chosen : -1;
        id = header.find("jobidraw", "jobid");
        partition = header.find("partition");
        qos = header.find("qos");
        account = header.find("account");
        // Where the user counts widths in another column, such as that of the nodes, the width alone is the size.
        nodes = sink.options().maps("width") ? -1 : header.find("nnodes", "allocnodes", "reqnodes");
        ClusterCleaner cluster = sink.cluster();
        if (cluster != null && limit >= 0) {
            cluster.hasEstimates();
        }
    }

    /** Tells the trace of a row's request, and returns what its run time is multiplied by. */
    double read(Row row, Timestamp submitted) {
        JobRequest request = limit < 0 ? columns.request(row) : columns.request(row, limit(row));
        if (sink.cluster() != null) {
            Matcher number = NUMBER.matcher(row.raw(id));
            long jobNumber = number.lookingAt() ? Long.parseLong(number.group()) : 0;
            request = request.withEstimate(request.estimate(), JobRequest.Limit.SOFT)
                    .logged(
                            jobNumber,
                            new JobTags(
                                    row.name(partition),
                                    row.name(qos),
                                    row.name(account),
                                    (int) WidthColumns.count(row.raw(nodes)).orElse(0),
                                    submitted.seconds(),
                                    jobNumber));
        }
        sink.request(request);
        return columns.multiplier(row);
    }

    private double limit(Row row) {
        String cell = row.raw(limit);
        OptionalDouble seconds = SlurmTime.parse(cell);
        if (seconds.isEmpty() && sink.cluster() != null && !NO_LIMIT.contains(cell.toLowerCase(Locale.ROOT))) {
            throw MalformedRowException.value("the time limit", cell, "which is no duration; write it as 1-02:00:00");
        }
        return seconds.orElse(Double.NaN);
    }
}
