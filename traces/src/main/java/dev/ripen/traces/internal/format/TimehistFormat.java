package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.LineParser;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.Timestamp;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The table of {@code perf sched timehist}. A row is one stay on a CPU, stamped with the time at which it ended. */
final class TimehistFormat implements TraceFormat {
    private static final double NANOS = 1e9;
    private static final String MILLIS = " ++(\\d{1,10}\\.\\d{1,6})";
    private static final Pattern START = Pattern.compile("\\d++\\.\\d++ ++\\[");
    private static final Pattern LOST = Pattern.compile(".*lost \\d++ events.*");
    private static final Pattern ROW =
            Pattern.compile("((?:[0-8]\\d{9}|\\d{1,9})\\.\\d{1,9}) ++\\[\\d{1,9}\\] ++(.{1,1100}?)"
                    + "(?:\\[(\\d{1,9})(?:/-?\\d*+)?\\]?)?(?: ++(-?\\d{1,4}))?" + MILLIS + MILLIS + MILLIS
                    + "(?: .*)?");

    @Override
    public String name() {
        return "perf-timehist";
    }

    @Override
    public boolean recognises(List<String> head) {
        return header(head).isPresent();
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        String header = header(text.head()).orElse("");
        boolean priorities = header.contains(" prio ");
        boolean cpuMap = header.matches(".*cpu ++0\\p{XDigit}*+ .*");
        if (!priorities
                && Set.of("priority", "nice").contains(sink.options().columns().getOrDefault("class", ""))) {
            throw sink.error(
                    "it has no priorities; run perf sched timehist --show-prio, or use " + Remedy.CLASS + " command");
        }
        Function<KernelTask, TraceBuilder.JobIdentity> who = KernelTask.who(sink, priorities ? "priority" : "command");
        Map<Integer, Long> lastEnds = new HashMap<>();
        LineParser.run(text, sink, false, line -> {
            Matcher row = ROW.matcher(line);
            if (!START.matcher(line).lookingAt()) {
                if (LOST.matcher(line).matches()) {
                    sink.note("The recorder lost events, so some bursts are missing.");
                }
            } else if (!row.matches()) {
                if (!line.contains("awakened:") && !line.contains("migrated:")) {
                    throw new MalformedRowException(
                            "a row has a time, a CPU, a task, and its wait, delay and run times; mend or remove it");
                }
                sink.skip("wake-up or migration");
            } else if (row.group(3) == null || row.group(3).equals("0")) {
                sink.skip(row.group(2).contains("idle") ? "idle" : "unknown task");
            } else {
                KernelTask task = new KernelTask(
                        cpuMap ? row.group(2).replaceFirst("^[si] ++", "") : row.group(2),
                        Integer.parseInt(row.group(3)),
                        row.group(4) == null ? KernelTask.USUAL_PRIORITY : Integer.parseInt(row.group(4)));
                long end = KernelTask.nanos(row.group(1), 9);
                long delay = KernelTask.nanos(row.group(6), 6);
                long ran = KernelTask.nanos(row.group(7), 6);
                int cpu = Integer.parseInt(line.substring(line.indexOf('[') + 1, line.indexOf(']')));
                sink.cpu(cpu);
                sink.use(task.use(cpu));
                Long lastEnd = lastEnds.put(task.pid(), end);
                long arrival = end - ran - delay;
                double sleep = lastEnd == null ? Double.NaN : (double) Math.max(0, arrival - lastEnd) / NANOS;
                sink.burst(
                        Timestamp.ofNanos(arrival),
                        (double) ran / NANOS,
                        who.apply(task),
                        (double) delay / NANOS,
                        sleep,
                        task.nice());
            }
        });
    }

    private static Optional<String> header(List<String> head) {
        return head.stream()
                .map(LineParser::plain)
                .filter(line -> line.contains("sch delay") && line.contains("run time"))
                .findFirst();
    }
}
