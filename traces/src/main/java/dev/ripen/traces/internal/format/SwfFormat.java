package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.LineParser;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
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
        ColumnParser submit = header.times("arrival", "submit");
        ColumnParser runTime = header.times("service", "run_time");
        ColumnParser wait = header.times("wait", "wait");
        ColumnParser given = header.numbers("processors", "processors");
        ColumnParser asked = header.numbers("asked", "processors_asked");
        Function<Row, TraceBuilder.JobIdentity> who = header.who(List.of("queue"), List.of("job"), List.of("user"));
        boolean wide = sink.options().timesProcessors();
        sink.note(
                wide
                        ? "A job takes one server for its run time x processors."
                        : "A job takes one server for its run time, whatever processors it used.");
        PartialRuns runs = new PartialRuns(sink);
        int status = FIELDS.indexOf("status");
        Consumer<Row> jobs = header.where(row -> {
            Timestamp arrival = submit.stamp(row);
            double service = runTime.value(row);
            double width = !wide ? 1 : given.value(row) > 0 ? given.value(row) : asked.value(row);
            if (service < 0) {
                sink.skip("unknown run time");
            } else if (arrival.seconds() < 0) {
                sink.skip("unknown submit time");
            } else if (width <= 0) {
                sink.skip("unknown processors");
            } else {
                TraceBuilder.JobIdentity job = who.apply(row);
                runs.add(
                        row.raw(0),
                        row.raw(status),
                        new PartialRuns.Run(
                                arrival,
                                service * width,
                                new TraceBuilder.JobIdentity(known(job.className()), job.id(), known(job.owner())),
                                wait.value(row),
                                given.value(row) > 0 ? given.value(row) : asked.value(row)));
            }
        });
        Row fields = new Row();
        LineParser.run(text, sink, false, line -> {
            if (line.startsWith(";")) {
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
}
