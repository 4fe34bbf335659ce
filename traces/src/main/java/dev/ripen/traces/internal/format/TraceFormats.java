package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The formats that can be read, in the order in which a file is tried against them. */
public final class TraceFormats {
    private static final List<TraceFormat> ALL = List.of(new SwfFormat(), new NativeCsvFormat());

    private TraceFormats() {}

    public static List<String> names() {
        return ALL.stream().map(TraceFormat::name).toList();
    }

    /** Reads up to {@code limit} jobs in the named format, or with no name in the format that the content shows. */
    public static Trace load(Path file, @Nullable String format, long limit) {
        return Trace.load(file, head -> format == null ? detect(file, head) : named(format), limit);
    }

    private static TraceFormat named(String name) {
        return ALL.stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "unknown trace format '" + name + "'; the choices are " + String.join(", ", names())));
    }

    private static TraceFormat detect(Path file, List<String> head) {
        return ALL.stream()
                .filter(format -> format.recognises(head))
                .findFirst()
                .orElseThrow(
                        () -> InputException.at(
                                file.toString(),
                                1,
                                "this is no trace that Ripen knows; give SWF, or CSV with a header that names arrival and service"));
    }
}
