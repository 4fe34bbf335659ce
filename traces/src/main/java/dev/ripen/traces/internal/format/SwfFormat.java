package dev.ripen.traces.internal.format;

import dev.ripen.policies.internal.dispatch.JobTags;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.LineParser;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.ClusterCleaner;
import dev.ripen.traces.internal.trace.JobRequest;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The Standard Workload Format of the Parallel Workloads Archive: one job a line, in 18 blank-separated fields. */
final class SwfFormat implements TraceFormat {
    private static final List<String> FIELDS = List.of(
            "job",
            "submit",
            "wait",
            "run_time",
            "processors",
            "cpu_time",
            "memory",
            "processors_asked",
            "time_asked",
            "memory_asked",
            "status",
            "user",
            "group",
            "program",
            "queue",
            "partition",
            "preceding_job",
            "think_time");
    private static final Pattern JOB = Pattern.compile("\\s*+(?:-?[\\d.]++\\s++){17}-?[\\d.].*");
    private static final Pattern PREAMBLE = Pattern.compile("\\s*+;\\s*+(?:Version|Computer|MaxJobs|MaxProcs):.*");

    private static final Pattern MAX_PROCS = Pattern.compile("(?i);\\s*+MaxProcs\\s*+:\\s*+0*([1-9]\\d{0,8})\\b.*");

    @Override
    public String name() {
        return "swf";
    }

    @Override
    public boolean recognises(List<String> head) {
        return head.stream()
                .anyMatch(line ->
                        JOB.matcher(line).matches() || PREAMBLE.matcher(line).matches());
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        ColumnResolver header = new ColumnResolver(FIELDS, 1, 1, List.of(), sink);
        Consumer<Row> jobs = header.where(new Jobs(header, sink));
        ClusterCleaner cluster = sink.cluster();
        Row fields = new Row();
        LineParser.run(text, sink, false, line -> {
            if (line.startsWith(";")) {
                Matcher size = MAX_PROCS.matcher(line);
                if (cluster != null && size.matches()) {
                    cluster.machineSize(Integer.parseInt(size.group(1)));
                }
                return;
            }
            fields.split(line);
            if (fields.size() < FIELDS.size()) {
                throw new MalformedRowException(
                        "an SWF job has 18 fields, but this line has " + fields.size() + "; mend or remove it");
            }
            jobs.accept(fields);
        });
    }

    private static @Nullable String known(@Nullable String field) {
        return "-1".equals(field) ? null : field;
    }

    /** Turns lines into jobs. On a cluster, a job's width is what it asked for; otherwise what it was given comes first. */
    private static final class Jobs implements Consumer<Row> {
        private static final int STATUS = FIELDS.indexOf("status");

        private final TraceBuilder sink;
        private final @Nullable ClusterCleaner cluster;
        private final ColumnParser submit;
        private final ColumnParser runTime;
        private final ColumnParser wait;
        private final ColumnParser given;
        private final ColumnParser asked;
        private final ColumnParser estimate;
        private final Function<Row, TraceBuilder.JobIdentity> who;
        private final PartialRuns runs;

        Jobs(ColumnResolver header, TraceBuilder sink) {
            this.sink = sink;
            cluster = sink.cluster();
            submit = header.times("arrival", "submit");
            runTime = header.times("service", "run_time");
            wait = header.times("wait", "wait");
            given = header.numbers("processors", "processors");
            asked = header.numbers("width", "processors_asked");
            estimate = header.times("estimate", "time_asked");
            who = header.who(List.of("queue"), List.of("job"), List.of("user"));
            runs = new PartialRuns(sink);
            if (cluster != null) {
                cluster.hasEstimates();
            } else {
                sink.note(
                        sink.options().units().timesProcessors()
                                ? "A job takes one server for its run time x processors."
                                : "A job takes one server for its run time, whatever processors it used.");
            }
        }

        @Override
        public void accept(Row row) {
            Timestamp arrival = submit.stamp(row);
            double service = runTime.value(row);
            double width = cluster == null ? firstKnown(given, asked, row) : firstKnown(asked, given, row);
            boolean multiplies = sink.options().units().timesProcessors();
            if (service < 0) {
                sink.skip("unknown run time");
            } else if (arrival.seconds() < 0) {
                sink.skip("unknown submit time");
            } else if (width <= 0 && (multiplies || cluster != null)) {
                sink.skip("unknown processors");
            } else if (cluster != null && cluster.tooWide(firstKnown(given, asked, row))) {
                sink.skip(ClusterCleaner.TOO_WIDE);
            } else {
                TraceBuilder.JobIdentity job = who.apply(row);
                runs.add(
                        row.raw(0),
                        row.raw(STATUS),
                        new PartialRuns.Run(
                                arrival,
                                multiplies ? service * width : service,
                                new TraceBuilder.JobIdentity(known(job.className()), job.id(), known(job.owner())),
                                wait.value(row),
                                JobRequest.of(width, estimate(row)).logged(number(row), JobTags.NONE)));
            }
        }

        /** Only a cluster needs the estimate, so only there is a malformed one a fault. */
        private double estimate(Row row) {
            try {
                return estimate.present() ? estimate.value(row) : Double.NaN;
            } catch (MalformedRowException fault) {
                if (cluster != null) {
                    throw fault;
                }
                return Double.NaN;
            }
        }

        private static double firstKnown(ColumnParser first, ColumnParser second, Row row) {
            double value = first.present() ? first.value(row) : 0;
            return value > 0 || !second.present() ? value : second.value(row);
        }

        private static long number(Row row) {
            try {
                return Long.parseLong(row.raw(0));
            } catch (NumberFormatException notANumber) {
                return 0;
            }
        }
    }
}
