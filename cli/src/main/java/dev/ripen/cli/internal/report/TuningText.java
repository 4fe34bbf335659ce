package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.replication.Summary;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.analysis.internal.tune.TuningReport;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.json.ExecutorCode;
import dev.ripen.scenario.internal.run.TunedQueue;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** A tuning for a terminal. */
public final class TuningText {
    private TuningText() {}

    public static void print(PrintWriter out, TunedQueue tuned) {
        TuningReport tuning = tuned.report();
        String reason = tuning.reason();
        Formats.paragraph(
                out,
                reason != null
                        ? reason
                        : tuning.request().targets().isEmpty()
                                ? "This is the least that was found."
                                : "The targets are met.");
        tuning.warnings().forEach(warning -> Formats.paragraph(out, "Warning: " + warning));
        Formats.paragraph(out, "Before:  " + Formats.policy(tuning.original()));
        Formats.paragraph(out, (reason == null ? "After:   " : "Nearest: ") + Formats.policy(tuning.policy()));
        tuned.controls()
                .forEach((control, value) -> Formats.paragraph(
                        out,
                        "With:    " + control + " = "
                                + (value instanceof Double seconds ? Formats.seconds(seconds) : value)));
        Formats.paragraph(
                out,
                "Found by " + (tuning.byTheory() ? "inverting exact theory" : "simulation") + ", and measured on "
                        + tuning.validation() + ".");
        out.println();
        targets(out, tuning);
        out.println();
        if (!tuning.parts().isEmpty() && !tuning.request().targets().isEmpty()) {
            parts(out, tuning);
            out.println();
        }
        if (!tuning.parts().isEmpty()) {
            out.println("On the held-out part:");
        }
        classes(out, tuning.before().classes(), tuning.after().classes());
        if (!tuning.request().targets().isEmpty() && (!tuning.loads().isEmpty() || tuning.threads() != null)) {
            out.println();
            elsewhere(out, tuning);
        }
        if (reason == null) {
            deployment(out, tuned);
        }
        if (!tuning.notes().isEmpty()) {
            out.println();
        }
        tuning.notes().forEach(note -> Formats.paragraph(out, "Note: " + note));
    }

    /** How to put the answer to use. An executor has no wide jobs, so it cannot stand for a cluster. */
    private static void deployment(PrintWriter out, TunedQueue tuned) {
        if (!tuned.slurmConf().isEmpty()) {
            out.println();
            out.println("For slurm.conf:");
            tuned.slurmConf().forEach(line -> out.println("  " + Formats.safe(line)));
        }
        if (tuned.queue().deployable()) {
            PolicySpec policy = tuned.report().policy();
            out.println();
            out.println("As configuration, for PolicySpec.from:");
            ExecutorCode.configuration(tuned.queue(), policy)
                    .forEach((key, value) -> out.println(
                            "  " + Formats.safe(key.replaceAll("[\\\\ :=#!]", "\\\\$0")) + "=" + Formats.safe(value)));
            out.println();
            out.println("As an executor (dev.ripen.emulator.PolicyExecutor, dev.ripen.policies.PolicySpec):");
            ExecutorCode.of(tuned.queue(), policy).lines().forEach(out::println);
            filter(out, ExecutorCode.filter(tuned));
        }
    }

    private static void filter(PrintWriter out, Map<String, String> settings) {
        if (settings.isEmpty()) {
            return;
        }
        out.println();
        out.println("In a web server, use dev.ripen.servlet.PolicyFilter. For Spring Boot's application.properties:");
        settings.forEach((key, value) -> out.println("  ripen." + Formats.safe(key.replaceAll("[\\\\ :=#!]", "\\\\$0"))
                + "=" + Formats.safe(value.replace("\\", "\\\\"))));
        out.println("and in a configuration class:");
        out.println("  @Bean PolicyFilter policyFilter(Environment env) {");
        out.println(
                "      return PolicyFilter.from(Binder.get(env).bind(\"ripen\", Bindable.mapOf(String.class, String.class)).get());");
        out.println("  }");
    }

    private static void targets(PrintWriter out, TuningReport tuning) {
        TextTable table = new TextTable()
                .left("target")
                .right("before", tuning.byTheory() ? "in theory" : "in search", "after", "95% CI")
                .left("met");
        List<Target> targets = tuning.request().asked();
        for (int i = 0; i < targets.size(); i++) {
            TuningReport.TargetOutcome after = tuning.after().targets().get(i);
            table.row(row(
                    targets.get(i).text(),
                    targets.get(i).metric(),
                    tuning.before().targets().get(i).measured(),
                    tuning.expectedOf(i),
                    after.measured(),
                    tuning.met(i) ? "yes" + margin(tuning.margin(i)) : "NO"));
        }
        Metric minimize = tuning.request().minimize();
        BatchEstimate before = tuning.before().minimized();
        BatchEstimate after = tuning.after().minimized();
        if (minimize != null && before != null && after != null) {
            table.row(row("minimize " + minimize, minimize, before, tuning.expected()[targets.size()], after, ""));
        }
        table.print(out);
    }

    private static String margin(double room) {
        return room >= 0 && Double.isFinite(room) ? ", " + PredictionChecker.percent(room) + " margin" : "";
    }

    /** The targets on each part of a trace. */
    private static void parts(PrintWriter out, TuningReport tuning) {
        TextTable table = new TextTable().left("target");
        tuning.parts().forEach(part -> table.right(part.name()));
        for (int i = 0; i < tuning.request().targets().size(); i++) {
            List<String> row =
                    new ArrayList<>(List.of(tuning.request().targets().get(i).text()));
            for (TuningReport.Part part : tuning.parts()) {
                TuningReport.TargetOutcome reading = part.targets().get(i);
                row.add(Formats.figure(
                                reading.target().metric(), reading.measured().value())
                        + (reading.met() ? " met" : " MISSED"));
            }
            table.row(row);
        }
        table.print(out);
    }

    private static List<String> row(
            String title, Metric metric, BatchEstimate before, double expected, BatchEstimate after, String met) {
        return List.of(
                title,
                Formats.figure(metric, before.value()),
                Formats.figure(metric, expected),
                Formats.figure(metric, after.value()),
                Formats.margin(after),
                met);
    }

    private static void classes(PrintWriter out, Summary before, Summary after) {
        boolean losses = after.classes().stream()
                .map(Metric.Loss::new)
                .anyMatch(
                        loss -> before.figure(loss).value() + after.figure(loss).value() > 0);
        TextTable table =
                new TextTable().left("class").right("mean wait before", "after", "change", "p99 before", "after");
        if (losses) {
            table.right("loss before", "after");
        }
        for (String name : after.classes()) {
            Metric mean = Metric.mean(Quantity.WAIT, name);
            List<String> row = new ArrayList<>(List.of(name));
            Consumer<Metric> pair = metric -> List.of(before, after)
                    .forEach(side ->
                            row.add(Formats.figure(metric, side.figure(metric).value())));
            pair.accept(mean);
            double change = after.figure(mean).value() / before.figure(mean).value() - 1;
            row.add(Double.isFinite(change) ? String.format(Locale.ROOT, "%+d%%", Math.round(100 * change)) : "-");
            pair.accept(new Metric.Basic(Quantity.WAIT, Statistic.P99, name));
            if (losses) {
                pair.accept(new Metric.Loss(name));
            }
            table.row(row);
        }
        table.print(out);
    }

    /** The targets at other loads, and on threads. */
    private static void elsewhere(PrintWriter out, TuningReport tuning) {
        TextTable table = new TextTable().left("target");
        tuning.loads()
                .forEach(load -> table.right(String.format(Locale.ROOT, "load %+.0f%%", 100 * (load.factor() - 1))));
        TuningReport.OnThreads threads = tuning.threads();
        if (threads != null) {
            table.right(threads.engine() == EngineKind.THREADS ? "on threads" : "on the executor", "95% CI");
        }
        for (int i = 0; i < tuning.request().targets().size(); i++) {
            List<String> row =
                    new ArrayList<>(List.of(tuning.request().targets().get(i).text()));
            for (TuningReport.AtLoad load : tuning.loads()) {
                row.add(load.stable() ? cell(load.targets().get(i)) : "overloaded");
            }
            if (threads != null) {
                row.addAll(List.of(
                        cell(threads.targets().get(i)),
                        Formats.margin(threads.targets().get(i).measured())));
            }
            table.row(row);
        }
        table.print(out);
        if (threads != null && threads.noisy()) {
            Formats.paragraph(out, "The machine was too noisy for the run on threads to count. Use a lower --speed.");
        }
    }

    private static String cell(TuningReport.TargetOutcome reading) {
        String figure =
                Formats.figure(reading.target().metric(), reading.measured().value());
        if (reading.met()) {
            return figure + " met";
        }
        return figure + (reading.refuted() ? " MISSED" : " unsure");
    }
}
