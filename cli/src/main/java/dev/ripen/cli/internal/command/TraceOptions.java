package dev.ripen.cli.internal.command;

import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace. */
final class TraceOptions {
    @Option(names = "--format", paramLabel = "NAME", description = "The trace's format (detected from its content).")
    private @Nullable String format;

    @Option(names = "--limit", paramLabel = "N", description = "Take only the first N jobs.")
    private long limit = Long.MAX_VALUE;

    Trace load(Path file) {
        if (limit < 1) {
            throw new InputException("--limit must be at least 1");
        }
        return TraceFormats.load(file, format, limit);
    }
}
