package dev.ripen.cli.internal.report;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.emulator.internal.stress.StressPlan;
import dev.ripen.emulator.internal.stress.StressReport;
import dev.ripen.scenario.internal.json.DetailJson;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.scenario.internal.run.ObservedRun;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.LongStream;

/** What an audit or a stress run found, as text and as JSON. */
public final class AuditReport {
    private AuditReport() {}

    public static Json json(StressReport report) {
        return Json.document()
                .put("submitted", report.submitted())
                .put("completed", report.completed())
                .put("lost", report.lost())
                .put("duplicated", report.duplicated())
                .put("violations", report.violationCount())
                .put("ran", report.ran())
                .put("cancelled", report.cancelled())
                .put("returned", report.returned())
                .put("timedOut", report.timedOut())
                .put("displaced", report.displaced())
                .put("rejected", report.rejected())
                .put("rounds", report.rounds())
                .put("picks", report.picks())
                .put("rankedPicks", report.rankedPicks())
                .put("preemptions", report.preemptions())
                .put("partial", report.partial())
                .put("findings", DetailJson.violations(report.violations()))
                .put("threadDump", report.threadDump());
    }

    /** Prints a run's audit, if it had one. */
    public static void print(PrintWriter out, ObservedRun run) {
        Audit audit = run.audit();
        if (audit == null) {
            return;
        }
        out.println();
        if (!run.label().isEmpty()) {
            Formats.paragraph(out, run.label() + ":");
        }
        if (audit.picks() == 0) {
            out.println(
                    "Audit: there was no pick to check. Exact sharing makes none; set a quantum to audit this policy.");
        } else {
            verdict(
                    out,
                    audit.picks(),
                    audit.rankedPicks(),
                    audit.findings().count(),
                    audit.findings().violations());
        }
    }

    public static void print(PrintWriter out, StressPlan plan, StressReport report) {
        Formats.paragraph(
                out,
                (report.partial() ? "PARTIAL: " : "")
                        + Formats.policy(plan.policy().spec()) + " on " + Formats.count(plan.workers(), "worker")
                        + ", with "
                        + Formats.count(plan.producers(), "producer") + " and a capacity of "
                        + Formats.count(plan.capacity())
                        + ", through " + Formats.count(report.rounds(), "shutdown") + ".");
        TextTable table = new TextTable()
                .right(
                        "submitted",
                        "ran",
                        "cancelled",
                        "handed back",
                        "timed out",
                        "displaced",
                        "lost",
                        "duplicated",
                        "preemptions");
        table.row(LongStream.of(
                        report.submitted(),
                        report.ran(),
                        report.cancelled(),
                        report.returned(),
                        report.timedOut(),
                        report.displaced(),
                        report.lost(),
                        report.duplicated(),
                        report.preemptions())
                .mapToObj(Formats::count)
                .toList());
        table.print(out);
        verdict(out, report.picks(), report.rankedPicks(), report.violationCount(), report.violations());
        if (report.threadDump() != null) {
            out.println();
            report.threadDump().lines().map(Formats::safe).forEach(out::println);
        }
    }

    private static void verdict(PrintWriter out, long picks, long ranked, long count, List<Violation> violations) {
        Formats.paragraph(
                out,
                "Audit: " + (count == 0 ? "no violation" : Formats.count(count, "VIOLATION")) + " in "
                        + Formats.count(picks, "pick") + "."
                        + (ranked < picks
                                ? " This policy gives no priority to scan, so its picks were only matched against a second instance."
                                : ""));
        for (Violation violation : violations) {
            out.println();
            Formats.paragraph(out, violation.kind().key() + ": " + violation.message());
            violation.events().forEach(event -> out.println("  " + event));
        }
    }
}
