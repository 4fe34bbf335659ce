package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.page.HtmlReport;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen report}. */
@Command(description = "Draw the page of a saved result.", footer = "  ripen report result.json --html result.html")
final class ReportCommand extends Subcommand {
    @Parameters(
            paramLabel = "RESULT.json",
            description = "Read this file, which --json wrote for run, replay, sweep or tune.")
    private Path file = Path.of("");

    @Option(
            names = "--html",
            paramLabel = "FILE",
            description = "Write the page to this file. By default it goes beside the result, ending in .html.")
    private @Nullable Path html;

    @Override
    public Integer call() {
        HtmlReport page = HtmlReport.read(file);
        Path target = html == null
                ? file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.json$", "") + ".html")
                : html;
        new FileConflicts().input(file, "the result").output(target, "--html");
        try (AtomicOutputFile output = AtomicOutputFile.open(target)) {
            output.commit(page::writeTo);
        }
        Formats.paragraph(out(), "Wrote " + target);
        return ExitCode.FINE;
    }
}
