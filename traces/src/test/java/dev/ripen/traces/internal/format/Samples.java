package dev.ripen.traces.internal.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Selection;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads texts as traces, for tests. */
record Samples(Path folder) {
    static final ReadOptions PLAIN = ReadOptions.DEFAULT;
    static final ReadOptions SKIPPING = options(null, true);

    static ReadOptions options(@Nullable BigDecimal unit, boolean skipBadRows) {
        return new ReadOptions(
                ReadOptions.DEFAULT.syntax(),
                Map.of(),
                new ReadOptions.Units(unit, null, null, null, null, false),
                Selection.ALL,
                false,
                skipBadRows,
                null);
    }

    Path write(byte[] content) {
        try {
            return Files.write(folder.resolve("t"), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Trace load(String text, ReadOptions options) {
        return TraceFormats.load(write(text.getBytes(StandardCharsets.UTF_8)), options);
    }

    /** The rows of the native CSV, without its header. */
    List<String> rows(String text) {
        return rows(text.getBytes(StandardCharsets.UTF_8));
    }

    List<String> rows(byte[] content) {
        try (Trace trace = TraceFormats.load(write(content), PLAIN)) {
            return csv(trace).lines().skip(1).toList();
        }
    }

    Map<String, Long> skipped(String text, ReadOptions options) {
        try (Trace trace = load(text, options)) {
            return trace.summary().skipped();
        }
    }

    void assertRefused(String text, String... parts) {
        assertThatThrownBy(() -> rows(text)).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
    }

    static String csv(Trace trace) {
        StringWriter out = new StringWriter();
        try {
            TraceWriter.write(trace, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }
}
