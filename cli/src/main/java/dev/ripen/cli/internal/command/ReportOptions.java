package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.page.HtmlReport;
import dev.ripen.scenario.internal.json.Json;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --json} and {@code --html}, for the commands whose results can be drawn. */
final class ReportOptions implements AutoCloseable {
    /** Flags with a value that says where or how fast, and not what. They are left out of the command to repeat. */
    private static final Set<String> INCIDENTAL = Set.of(
            "--json",
            "--html",
            "--hlog",
            "--jobs-out",
            "--timeline",
            "--csv",
            "--out",
            "--store",
            "--threads",
            "--runner");

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandLine.Model.CommandSpec command;

    @Mixin
    private JsonOption json = new JsonOption();

    @Option(names = "--html", paramLabel = "FILE", description = "Write the results as one self-contained page.")
    private @Nullable Path html;

    private @Nullable AtomicOutputFile page;

    FileConflicts declareFiles(FileConflicts files) {
        return json.declareFiles(files).output(html, "--html");
    }

    boolean wantsPage() {
        return html != null;
    }

    /** Proves, before any long work, that the files can be written. */
    ReportOptions open() {
        json.open();
        try {
            page = html == null ? null : AtomicOutputFile.open(html);
        } catch (InputException e) {
            json.close();
            throw e;
        }
        return this;
    }

    /** Prints the text and writes the JSON and the page, as far as each is wanted. */
    void report(PrintWriter out, Consumer<PrintWriter> text, Supplier<Json> result) {
        Supplier<Json> signed =
                () -> result.get().put("version", RootCommand.version()).put("command", commandLine());
        json.report(out, text, signed);
        if (page != null) {
            page.commit(writer -> HtmlReport.of(signed.get()).writeTo(writer));
        }
    }

    @Override
    public void close() {
        json.close();
        if (page != null) {
            page.close();
        }
    }

    private List<String> commandLine() {
        List<String> kept = new ArrayList<>();
        for (Iterator<String> args =
                        command.commandLine().getParseResult().originalArgs().iterator();
                args.hasNext(); ) {
            String arg = args.next();
            if (INCIDENTAL.contains(arg) && args.hasNext()) {
                args.next();
            } else if (!INCIDENTAL.contains(arg.split("=", -1)[0])) {
                kept.add(arg);
            }
        }
        return kept;
    }
}
