package dev.ripen.cli.internal.report;

import dev.ripen.emulator.internal.run.Timeline;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.scenario.internal.run.ObservedRun;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Gathers the jobs of a small run, and prints who ran when. One thread calls at a time. */
public final class GanttChart implements Consumer<JobRecord> {
    /** The most jobs that a chart can show. */
    public static final int MOST_JOBS = 200;

    /** The most slices that a chart is drawn from. */
    public static final int MOST_SLICES = 100_000;

    private static final int COLUMNS = 72;
    private static final int LISTED_SLICES = 200;
    private static final int LONGEST_NAME = 16;

    private record Row(
            String name, boolean served, double arrival, double service, double start, double finish, double waited) {}

    private final SortedMap<Long, Row> jobs = new TreeMap<>();

    @Override
    public void accept(JobRecord job) {
        if (jobs.size() == MOST_JOBS) {
            throw new InputException("--gantt shows at most " + MOST_JOBS
                    + " jobs; take fewer with --limit or run.jobs, or use --timeline");
        }
        jobs.put(
                job.id,
                new Row(
                        job.label == null ? Long.toString(job.id + 1) : job.label,
                        job.status == JobRecord.Status.COMPLETED,
                        job.origin + job.arrival,
                        job.service,
                        job.origin + job.start,
                        job.origin + job.finish,
                        job.waited));
    }

    public void print(PrintWriter out, ObservedRun run) {
        List<Timeline.Slice> slices = run.timeline().slices().stream()
                .filter(slice -> slice.end() > slice.start() && jobs.containsKey(slice.job()))
                .sorted(Comparator.comparingDouble(Timeline.Slice::start).thenComparingInt(Timeline.Slice::server))
                .toList();
        String prefix = run.label().isEmpty() ? "" : run.label() + ": ";
        out.println();
        if (slices.isEmpty() || run.timeline().satisfied()) {
            Formats.paragraph(
                    out,
                    prefix
                            + (slices.isEmpty()
                                    ? "This run has no turns to draw. Under ps or las, give the policy a quantum."
                                    : "This run has too many turns to draw; use a longer quantum."));
        } else {
            Formats.paragraph(out, prefix + "Who ran when: # is running, . is waiting, and + is some of each");
            lanes(out, slices);
            out.println();
            list(out, slices);
        }
        out.println();
        table(out);
    }

    private void lanes(PrintWriter out, List<Timeline.Slice> slices) {
        double end = slices.stream().mapToDouble(Timeline.Slice::end).max().orElseThrow();
        double step = roundStep(end / COLUMNS);
        int columns = (int) Math.ceil(end / step - 1e-9);
        int width = Math.min(
                LONGEST_NAME,
                jobs.values().stream()
                        .mapToInt(row -> Formats.safe(row.name).length())
                        .max()
                        .orElseThrow());
        String line = "%-" + width + "." + width + "s |%s|%n";
        jobs.forEach((id, row) -> {
            List<Timeline.Slice> own =
                    slices.stream().filter(slice -> slice.job() == id).toList();
            StringBuilder lane = new StringBuilder();
            for (int column = 0; column < columns; column++) {
                double from = column * step;
                double ran = own.stream()
                        .mapToDouble(slice -> overlap(slice.start(), slice.end(), from, step))
                        .sum();
                double waited = (row.served ? overlap(row.arrival, row.finish, from, step) : 0) - ran;
                lane.append(ran > 1e-6 ? (waited > 1e-6 ? '+' : '#') : (waited > 1e-6 ? '.' : ' '));
            }
            out.printf(Locale.ROOT, line, Formats.safe(row.name), lane);
        });
        out.println("Each column is " + Formats.seconds(step) + ", from 0 to " + Formats.seconds(columns * step) + ".");
    }

    private void list(PrintWriter out, List<Timeline.Slice> slices) {
        TextTable table = new TextTable().right("from", "to", "server").left("job");
        slices.stream()
                .limit(LISTED_SLICES)
                .forEach(slice -> table.row(
                        Formats.seconds(slice.start()),
                        Formats.seconds(slice.end()),
                        Integer.toString(slice.server() + 1),
                        Objects.requireNonNull(jobs.get(slice.job())).name));
        table.print(out);
        if (slices.size() > LISTED_SLICES) {
            out.println("And " + Formats.count(slices.size() - LISTED_SLICES) + " more, which --timeline can write.");
        }
    }

    private void table(PrintWriter out) {
        List<ToDoubleFunction<Row>> figures =
                List.of(row -> row.start - row.arrival, Row::waited, row -> row.finish - row.arrival);
        TextTable table =
                new TextTable().left("job").right("arrival", "service", "finish", "first run", "wait", "turnaround");
        for (Row row : jobs.values()) {
            table.row(Stream.concat(
                            Stream.of(
                                    row.name,
                                    Formats.seconds(row.arrival),
                                    Formats.seconds(row.service),
                                    row.served ? Formats.seconds(row.finish) : "never"),
                            figures.stream()
                                    .map(figure -> row.served ? Formats.seconds(figure.applyAsDouble(row)) : ""))
                    .toList());
        }
        table.row(Stream.concat(
                        Stream.of("average", "", "", ""),
                        figures.stream()
                                .map(figure -> Formats.seconds(jobs.values().stream()
                                        .filter(Row::served)
                                        .mapToDouble(figure)
                                        .average()
                                        .orElse(Double.NaN))))
                .toList());
        table.print(out);
        Formats.paragraph(
                out,
                "First run is the time from arrival to the first service, which textbooks call response time. Turnaround is what Ripen calls response.");
    }

    /** The share of a column that a stretch of time covers. */
    private static double overlap(double start, double end, double from, double step) {
        return Math.max(0, Math.min(end, from + step) - Math.max(start, from)) / step;
    }

    /** The least of 1, 2 and 5 times a power of ten that is not below a length. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * power)
                .filter(step -> step >= least * (1 - 1e-9))
                .findFirst()
                .orElseThrow();
    }
}
