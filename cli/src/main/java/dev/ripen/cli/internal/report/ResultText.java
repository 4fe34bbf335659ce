package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Notice;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.analysis.internal.stats.Percentiles;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.TimingReport;
import dev.ripen.policies.PolicySpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs for a terminal. */
public final class ResultText {
    private ResultText() {}

    /** One run in full. */
    public static void print(PrintWriter out, Result result) {

        Formats.paragraph(
                out,
                "Policy " + Formats.policy(result.policy()) + ", "
                        + result.engine().key() + " engine, seed " + result.seed() + ".");
        Formats.paragraph(out, counts(result));
        out.println();
        classTable(out, List.of(result), List.of());
        details(out, result, "");
        notes(out, result.notes());
    }

    /** Several runs of the same jobs, side by side. */
    public static void compare(PrintWriter out, List<Result> results) {
        List<String> labels = labels(results.stream().map(Result::policy).toList());
        for (int i = 0; i < results.size(); i++) {
            Result result = results.get(i);
            String settings = result.policy().settings().isEmpty() ? "" : " = " + Formats.policy(result.policy());
            Formats.paragraph(
                    out, labels.get(i) + settings + ", " + result.engine().key() + " engine: " + counts(result));
        }
        out.println();
        classTable(out, results, labels);
        for (int i = 0; i < results.size(); i++) {
            details(out, results.get(i), labels.get(i) + ": ");
        }
        notes(
                out,
                results.stream()
                        .flatMap(result -> result.notes().stream())
                        .distinct()
                        .toList());
    }

    /** Each policy's type, numbered where a type occurs twice. */
    public static List<String> labels(List<PolicySpec> policies) {
        List<String> types = policies.stream().map(PolicySpec::type).toList();
        return IntStream.range(0, types.size())
                .mapToObj(i -> types.get(i) + (Collections.frequency(types, types.get(i)) > 1 ? "#" + (i + 1) : ""))
                .toList();
    }

    private static String counts(Result result) {
        RunOutput.Counts jobs = result.outcome().jobs();
        long warmUp = result.sample().warmUpJobs();
        long abandoned = result.outcome().measurements().abandoned();
        return (result.outcome().partial() ? "PARTIAL: " : "") + Formats.count(jobs.completed(), "job") + " completed"
                + (jobs.dropped() > 0 ? ", " + Formats.count(jobs.dropped()) + " dropped" : "")
                + (abandoned > 0 ? " (" + Formats.count(abandoned) + " of them timed out)" : "")
                + (jobs.unfinished() > 0 ? ", " + Formats.count(jobs.unfinished()) + " unfinished" : "")
                + " in " + Formats.seconds(result.outcome().elapsed()) + "."
                + (warmUp > 0 ? " The first " + Formats.count(warmUp) + " are left out as warm-up." : "");
    }

    /** With labels, the runs' rows are grouped by class so that they are easy to compare. */
    private static void classTable(PrintWriter out, List<Result> results, List<String> labels) {
        boolean losses =
                results.stream().anyMatch(result -> result.outcome().jobs().dropped() > 0);
        TextTable table = new TextTable().left("class");
        if (labels.isEmpty()) {
            table.right("jobs", "mean wait", "95% CI");
        } else {
            table.left("policy").right("jobs", "mean wait");
        }
        columns(results.get(0)).forEach(statistic -> table.right(statistic.key() + " wait"));
        table.right("response", losses ? "loss" : "slowdown");
        List<String> classes = results.get(0).sample().classes();
        for (String name : classes.size() == 1
                ? classes
                : Stream.concat(classes.stream(), Stream.of(Metric.ALL)).toList()) {
            for (int run = 0; run < results.size(); run++) {
                List<String> row = new ArrayList<>(List.of(run > 0 ? "" : name.equals(Metric.ALL) ? "(all)" : name));
                if (!labels.isEmpty()) {
                    row.add(labels.get(run));
                }
                row.addAll(figures(results.get(run), name, labels.isEmpty(), losses));
                table.row(row);
            }
        }
        table.print(out);
        out.println("Wait is the time in the system but not in service. Response"
                + (losses ? " is a mean." : " and slowdown are means."));
    }

    private static List<Statistic> columns(Result result) {
        List<Statistic> chosen = result.plan().percentiles();
        return Stream.concat(
                        chosen.isEmpty() ? Stream.of(Statistic.P50, Statistic.P99) : chosen.stream(),
                        Stream.of(Statistic.MAX))
                .toList();
    }

    private static List<String> figures(Result result, String name, boolean margin, boolean losses) {
        BatchMeans sample = result.sample();
        long completed = name.equals(Metric.ALL)
                ? result.outcome().jobs().completed()
                : result.completed(sample.classes().indexOf(name));
        BatchEstimate wait = sample.estimate(Metric.mean(Quantity.WAIT, name));
        Percentiles waits = sample.spread(Quantity.WAIT, name);
        List<String> cells = new ArrayList<>(List.of(Formats.count(completed), Formats.seconds(wait.value())));
        if (margin) {
            cells.add(Formats.margin(wait));
        }
        columns(result).forEach(statistic -> cells.add(Formats.seconds(waits.of(statistic))));
        for (Metric metric : List.of(
                Metric.mean(Quantity.RESPONSE, name),
                losses ? new Metric.Loss(name) : Metric.mean(Quantity.SLOWDOWN, name))) {
            boolean infinite =
                    !metric.isTime() && sample.model().infinity(metric).isPresent();
            cells.add(Formats.figure(
                    metric,
                    infinite
                            ? Double.POSITIVE_INFINITY
                            : sample.estimate(metric).value()));
        }
        return cells;
    }

    private static void details(PrintWriter out, Result result, String prefix) {
        for (Table table : result.tables().stream().map(Table::shown).toList()) {
            out.println();
            TextTable.print(out, new Table(table.key(), prefix + table.title(), table.columns(), table.rows()));
        }
        if (!result.checks().isEmpty()) {
            out.println();
            Formats.paragraph(out, prefix + "Measured against theory and expectations");
            CheckText.checks(out, result.checks());
        }
        TimingReport timing = result.outcome().timing();
        if (timing != null) {
            out.println();
            Formats.paragraph(out, prefix + timing(result.engine(), timing));
        }
    }

    private static String timing(EngineKind engine, TimingReport timing) {
        String pace = "Workers " + timing.work() + " at " + Formats.number(timing.speed()) + " times real speed";
        if (engine == EngineKind.EXECUTOR) {
            return pace + ". Going from one task to the next took " + Formats.seconds(timing.dispatchPerJob())
                    + " a job, and the load generator was " + Formats.seconds(timing.meanLateness())
                    + " late on average.";
        }
        return pace
                + (timing.compensated()
                        ? ", with overhead compensated: they follow the planned order, and pay lateness back."
                        : ", with overhead left in.")
                + " Dispatch took " + Formats.seconds(timing.dispatchPerJob()) + " a job, of which the policy took "
                + Formats.seconds(timing.policyPerJob())
                + ". Jobs finished " + Formats.seconds(timing.meanLateness()) + " late on average; "
                + Formats.count(timing.stalls(), "stall") + " took " + Formats.seconds(timing.stalledTime()) + ".";
    }

    /** Prints what must be read before any figure. */
    public static void warnings(PrintWriter out, List<String> warnings) {
        warnings.forEach(warning -> Formats.paragraph(out, "Warning: " + warning));
        if (!warnings.isEmpty()) {
            out.println();
        }
    }

    /** The warnings of several runs. One that only some runs have is given under their labels. */
    public static List<String> warningsOf(List<Result> results) {
        List<String> labels = labels(results.stream().map(Result::policy).toList());
        return IntStream.range(0, results.size())
                .boxed()
                .flatMap(i -> results.get(i).notices().stream()
                        // Only the first policy stands for the recorded system. The others are meant to differ from it.
                        .filter(notice -> notice.level() == Notice.Level.WARNING
                                && (i == 0 || notice.code() != Notice.Code.FAR_FROM_RECORDED))
                        .map(Notice::text)
                        .map(warning -> results.stream()
                                        .allMatch(other -> other.warnings().contains(warning))
                                ? warning
                                : labels.get(i) + ": " + warning))
                .distinct()
                .toList();
    }

    private static void notes(PrintWriter out, List<String> notes) {
        if (!notes.isEmpty()) {
            out.println();
        }
        notes.forEach(note -> Formats.paragraph(out, "Note: " + note));
    }
}
