package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.TextTable;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen init}. */
@Command(
        description = "Write a commented scenario to start from.",
        footer = {"  ripen init", "  ripen init --list", "  ripen init mine.yaml --example additive"})
final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "Write this file; - is standard output. The default is scenario.yaml.")
    private String file = "scenario.yaml";

    @Option(names = "--example", paramLabel = "NAME", description = "Copy this example. The default is proportional.")
    private String example = "proportional";

    @Option(names = "--list", description = "List the examples.")
    private boolean list;

    @Override
    public Integer call() {
        Map<String, String> examples = Examples.all();
        if (list) {
            TextTable table = new TextTable().left("example", "shows");
            examples.forEach((name, text) -> table.row(
                    name,
                    text.lines()
                            .takeWhile(line -> line.startsWith("#"))
                            .map(line -> line.substring(1).strip())
                            .collect(Collectors.joining(" "))));
            table.print(out());
            return ExitCode.FINE;
        }
        String text = Objects.requireNonNull(
                examples.get(Flags.value("--example", example).word(examples.keySet())));
        if (file.equals("-")) {
            out().print(text);
            return ExitCode.FINE;
        }
        if (Files.exists(Path.of(file))) {
            throw new InputException(file + ": it exists already; name another file, or remove it");
        }
        try (AtomicOutputFile output = AtomicOutputFile.open(Path.of(file))) {
            output.commit(writer -> writer.write(text));
        }
        Formats.paragraph(
                out(), "Wrote " + file + ". Edit it, then try: ripen predict " + file + ", or ripen run " + file);
        return ExitCode.FINE;
    }
}
