package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.trace.ClusterCleaner;
import dev.ripen.traces.internal.trace.JobRequest;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.regex.Pattern;

/**
 * The columns of a job's width and estimate. For a cluster they must be right. Otherwise a job takes one server, and a cell
 * that makes no sense is passed over, as the column may mean something else.
 */
public final class WidthColumns {
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}(\\.\\d*)?");

    private final boolean forCluster;
    private final boolean multiplies;
    private final TraceBuilder sink;
    private final ColumnParser width;
    private final ColumnParser estimate;

    WidthColumns(ColumnResolver header, TraceBuilder sink, String... usual) {
        this.sink = sink;
        ClusterCleaner cluster = sink.cluster();
        forCluster = cluster != null;
        multiplies = sink.options().timesProcessors();
        width = header.numbers(
                !sink.options().maps("width") && (forCluster || multiplies) ? "processors" : "width", usual);
        if (multiplies && !width.present()) {
            throw header.missing("processors", "processors");
        }
        estimate = header.times("estimate", "estimate");
        if (cluster != null && estimate.present()) {
            cluster.hasEstimates();
        }
        if (cluster != null && !width.present()) {
            sink.warn(
                    "The trace gives no widths, so each job takes one server; --columns width=NAME names their column.");
        }
    }

    /** What a row's job asked for. */
    public JobRequest request(Row row) {
        return request(row, estimate(row));
    }

    /** The same, for a format that reads the estimate in its own way. */
    public JobRequest request(Row row, double seconds) {
        return JobRequest.of(processors(row), seconds);
    }

    /** What a row's run time is multiplied by: 1, or its processors if the user asked for that. */
    public double multiplier(Row row) {
        return multiplies ? width.amount(row) : 1;
    }

    /** Tells the trace of a row's request, and returns its {@link #multiplier}. */
    double read(Row row) {
        if (width.present() || estimate.present()) {
            sink.request(request(row));
        }
        return multiplier(row);
    }

    private double processors(Row row) {
        if (!width.present()) {
            return 1;
        }
        if (forCluster || multiplies) {
            return width.missing(row) ? 0 : width.amount(row);
        }
        String cell = row.raw(width.index());
        return COUNT.matcher(cell).matches() ? Double.parseDouble(cell) : 1;
    }

    private double estimate(Row row) {
        try {
            return estimate.optional(row);
        } catch (MalformedRowException fault) {
            if (forCluster) {
                throw fault;
            }
            return Double.NaN;
        }
    }
}
