package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.page.Figure;
import dev.ripen.cli.internal.page.FigurePage;
import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen figures}. */
@Command(
        description = "Draw Figures 2 to 6 of Carra and Michiardi, measured beside theory.",
        footer = "  ripen figures --html figures.html")
final class FiguresCommand extends Subcommand {
    @Option(names = "--html", paramLabel = "FILE", description = "Write the page here. The default is figures.html.")
    private Path html = Path.of("figures.html");

    @Option(
            names = "--effort",
            paramLabel = "F",
            description =
                    "Multiply the length of every run by this. The default is 1, and shorter runs may not have settled.")
    private String effort = "1";

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public Integer call() {
        json.declareFiles(new FileConflicts()).output(html, "--html");
        double factor =
                Flags.value("--effort", effort).number(value -> value >= 0.01 && value <= 1000, "from 0.01 to 1000");
        try (JsonOption report = json.open();
                AtomicOutputFile page = AtomicOutputFile.open(html)) {
            List<Figure> figures =
                    ProgressBar.during(err(), "figures", bar -> new CarraFigures(factor, bar::update).all());
            page.commit(writer -> FigurePage.write(writer, CarraFigures.TITLE, figures));
            report.report(
                    out(),
                    writer -> Formats.paragraph(writer, "Wrote " + CarraFigures.TITLE + " to " + html + "."),
                    () -> Json.document()
                            .put("figures", figures.stream().map(Figure::json).toList()));
        }
        return ExitCode.FINE;
    }
}
