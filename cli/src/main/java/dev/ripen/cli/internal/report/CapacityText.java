package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.tune.CapacityDimension;
import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.scenario.internal.run.CapacityStudy;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A capacity study for a terminal. */
public final class CapacityText {
    private CapacityText() {}

    public static void print(PrintWriter out, CapacityStudy study) {
        Formats.paragraph(
                out,
                study.headline()
                        + (study.warnings().isEmpty() ? "" : " Read the warning below before you rely on that."));
        study.warnings().forEach(warning -> Formats.paragraph(out, "Warning: " + warning));
        for (CapacityPlan plan : study.plans()) {
            out.println();
            Formats.paragraph(out, "Under " + Formats.policy(plan.policy()) + ":");
            TextTable table = new TextTable()
                    .right(
                            switch (study.dimension()) {
                                case SERVERS -> "servers";
                                case QUEUES -> "replicas";
                                case CPU_LIMIT -> "limit";
                            },
                            study.dimension() == CapacityDimension.CPU_LIMIT ? "throttled" : "load");
            study.targets().forEach(target -> table.left(target.text()));
            boolean losses =
                    plan.counts().stream().anyMatch(count -> !count.loss().isEmpty());
            if (losses) {
                table.left("highest loss");
            }
            table.left("met", "by");
            plan.counts().forEach(count -> table.row(row(study, count, losses)));
            table.print(out);
            plan.counts().stream()
                    .filter(count -> !count.policy().equals(plan.policy()))
                    .forEach(count -> Formats.paragraph(
                            out, "The row for " + study.size(count) + " has " + Formats.policy(count.policy()) + "."));
        }
        if (study.plans().stream().flatMap(plan -> plan.counts().stream()).anyMatch(CapacityPlan.Count::unsure)) {
            Formats.paragraph(
                    out,
                    "A count that is unsure is too near a target for the runs to tell, and counts as missing it. Try a higher --effort.");
        }
        if (!study.limitLines().isEmpty()) {
            out.println("For the container in a pod's spec, and for its control group:");
            study.limitLines().forEach(line -> out.println("  " + line));
        }
        study.notes().forEach(note -> Formats.paragraph(out, "Note: " + note));
    }

    private static List<String> row(CapacityStudy study, CapacityPlan.Count count, boolean losses) {
        List<String> row = new ArrayList<>(List.of(
                study.size(count),
                study.dimension() == CapacityDimension.CPU_LIMIT
                        ? Formats.share(study.throttled(count))
                        : Formats.number(count.load())));
        row.addAll(
                count.targets().isEmpty()
                        ? Collections.nCopies(study.targets().size(), "-")
                        : count.targets().stream()
                                .map(outcome -> Formats.figure(
                                        outcome.target().metric(),
                                        outcome.measured().value()))
                                .toList());
        if (losses) {
            row.add(count.loss().entrySet().stream()
                    .filter(loss -> !loss.getValue().isNaN())
                    .max(Map.Entry.comparingByValue())
                    .map(worst -> Formats.share(worst.getValue()) + " of " + worst.getKey())
                    .orElse("-"));
        }
        row.addAll(List.of(
                count.met() ? "yes" : count.unsure() ? "unsure" : "NO",
                count.method().key()));
        return row;
    }
}
