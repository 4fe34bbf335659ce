package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.Verdict;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Relation;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Predictions and verdicts for a terminal. A reason is given once, below the table. */
public final class CheckText {

    private CheckText() {}

    public static void predictions(PrintWriter out, List<Prediction> predictions, List<Table> tables) {
        if (predictions.isEmpty()) {
            out.println("Theory has no formula for this scenario. Measure it with: ripen run --engine virtual");
            return;
        }
        Footnotes reasons = new Footnotes();
        TextTable table = new TextTable()
                .left("source", "kind", "metric")
                .right("predicted")
                .left("applies");
        for (Prediction p : predictions) {
            table.row(
                    p.source(),
                    p.kind().key(),
                    p.metric().toString(),
                    predicted(p),
                    p.unmetAssumption() == null ? "yes" : "no " + reasons.mark(p.unmetAssumption()));
        }
        table.print(out);
        reasons.print(out);
        for (Table more : tables) {
            out.println();
            TextTable.print(out, more);
        }
    }

    public static void checks(PrintWriter out, List<CheckOutcome> checks) {
        Footnotes reasons = new Footnotes();
        TextTable table = new TextTable()
                .left("source", "metric")
                .right("predicted", "measured", "95% CI")
                .left("verdict");
        for (CheckOutcome check : checks) {
            Prediction p = check.prediction();
            String verdict =
                    check.verdict() == Verdict.FAIL ? "FAIL" : check.verdict().key();
            table.row(
                    p.source(),
                    p.metric().toString(),
                    predicted(p),
                    Formats.figure(p.metric(), check.measured().value()),
                    Formats.margin(check.measured()),
                    check.verdict() == Verdict.PASS ? verdict : verdict + " " + reasons.mark(footnote(check, checks)));
        }
        table.print(out);
        reasons.print(out);
        checks.stream()
                .filter(check -> check.verdict() == Verdict.PASS && check.byTheory())
                .forEach(check ->
                        Formats.paragraph(out, check.prediction().metric() + " passes because " + check.cause() + "."));
        out.println(Arrays.stream(Verdict.values())
                .map(verdict -> tally(checks, verdict))
                .collect(Collectors.joining(", ", "Checks: ", ".")));
    }

    /** One sentence for all the checks that share a cause. Details that differ among them are in the JSON. */
    private static String footnote(CheckOutcome check, List<CheckOutcome> all) {
        if (check.jobsNeeded() > 0) {
            long jobs = all.stream().mapToLong(CheckOutcome::jobsNeeded).max().orElseThrow();
            String causes = all.stream()
                    .filter(other -> other.jobsNeeded() > 0)
                    .map(CheckOutcome::cause)
                    .distinct()
                    .collect(Collectors.joining(", and "));
            return causes + "; about " + Formats.count(jobs)
                    + " jobs would settle it. Use ripen run --settle to go on until every check is decided.";
        }
        Prediction.Unmet own = check.prediction().unmet();
        return own != null
                        && all.stream()
                                .map(other -> other.prediction().unmet())
                                .anyMatch(other ->
                                        other != null && other.summary().equals(own.summary()) && !other.equals(own))
                ? own.summary()
                : check.cause();
    }

    private static String tally(List<CheckOutcome> checks, Verdict verdict) {
        long count = checks.stream().filter(check -> check.verdict() == verdict).count();
        String text = count + " " + verdict.key();
        return count > 0 && (verdict == Verdict.PASS || verdict == Verdict.FAIL)
                ? Terminal.highlight(text, verdict == Verdict.PASS)
                : text;
    }

    private static String predicted(Prediction p) {
        return (p.relation() == Relation.EQUAL ? "" : p.relation().symbol() + " ")
                + Formats.figure(p.metric(), p.value());
    }
}
