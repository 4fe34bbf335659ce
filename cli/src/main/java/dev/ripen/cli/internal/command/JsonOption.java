package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.json.Json;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --json}, and the choice that it makes between text and JSON on standard output. */
final class JsonOption implements AutoCloseable {
    @Option(names = "--json", paramLabel = "FILE", description = "Write the results as JSON; - is standard output.")
    private @Nullable String target;

    private @Nullable AtomicOutputFile file;

    FileConflicts declareFiles(FileConflicts files) {
        return files.output(target == null || target.equals("-") ? null : Path.of(target), "--json");
    }

    /** Proves, before any long work, that the file can be written. */
    JsonOption open() {
        if (target != null && !target.equals("-")) {
            file = AtomicOutputFile.open(Path.of(target));
        }
        return this;
    }

    /** Prints the text and writes the JSON, as far as each is wanted. */
    void report(PrintWriter out, Consumer<PrintWriter> text, Supplier<Json> json) {
        if (file != null) {
            file.commit(json.get()::writeTo);
        }
        if (!"-".equals(target)) {
            text.accept(out);
            return;
        }
        try {
            json.get().writeTo(out);
        } catch (IOException e) {
            throw InputException.of("standard output", "write", e);
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }
}
