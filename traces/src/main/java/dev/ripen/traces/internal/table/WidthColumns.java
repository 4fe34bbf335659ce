package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.ClusterCleaner;
import dev.ripen.traces.internal.trace.JobRequest;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns of a job's width and estimate. For a cluster they must be right. Otherwise a job takes one server, and a cell
 * that makes no sense is passed over, as the column may mean something else.
 */
public final class WidthColumns {
    /** Without --noconvert, sacct prints 1,024 as 1K. */
    private static final Pattern COUNT = Pattern.compile("(\\d{1,9}(?:\\.\\d*)?)([KM]?)");

    private final boolean forCluster;
    private final boolean multiplies;
    private final TraceBuilder sink;
    private final ColumnParser width;
    private final ColumnParser estimate;

    WidthColumns(ColumnResolver header, TraceBuilder sink, String... usual) {
        this.sink = sink;
        ClusterCleaner cluster = sink.cluster();
        forCluster = cluster != null;
        multiplies = sink.options().units().timesProcessors();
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
            sink.warn("The trace gives no widths, so each job takes one server; " + Remedy.COLUMNS
                    + " width=NAME names their column.");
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
        return multiplies ? amount(row) : 1;
    }

    /** The number of processors or nodes that a cell holds, if it is one. */
    public static OptionalDouble count(String cell) {
        Matcher count = COUNT.matcher(cell);
        return count.matches()
                ? OptionalDouble.of(Double.parseDouble(count.group(1))
                        * (count.group(2).isEmpty() ? 1 : count.group(2).equals("K") ? 1 << 10 : 1 << 20))
                : OptionalDouble.empty();
    }

    private double amount(Row row) {
        String cell = row.raw(width.index());
        OptionalDouble shortened = cell.endsWith("K") || cell.endsWith("M") ? count(cell) : OptionalDouble.empty();
        if (shortened.isPresent() && cell.contains(".")) {
            sink.warn("Counts such as 1.50K are rounded. Run sacct with --noconvert for the exact ones.");
        }
        return shortened.isPresent() ? Math.rint(shortened.getAsDouble()) : width.amount(row);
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
            return width.missing(row) ? 0 : amount(row);
        }
        return count(row.raw(width.index())).orElse(1);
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
