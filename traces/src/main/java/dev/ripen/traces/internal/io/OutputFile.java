package dev.ripen.traces.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An output file that appears whole or not at all. It is written beside its place and moved there by {@link #commit};
 * opening it early proves that it can be written before a long run starts.
 */
public final class OutputFile implements AutoCloseable {
    private final Path target;
    private final @Nullable Path draft;
    private final Writer writer;

    private OutputFile(Path target, @Nullable Path draft) throws IOException {
        this.target = target;
        this.draft = draft;
        writer = Files.newBufferedWriter(draft == null ? target : draft);
        if (draft != null) {
            draft.toFile().deleteOnExit();
        }
    }

    public static OutputFile open(Path path) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException(path + ": it is a folder; name a file to write");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe must be written in place, not replaced.
                return new OutputFile(path, null);
            }
            Path target = Files.exists(path) ? path.toRealPath() : path;
            String draft =
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part";
            return new OutputFile(target, target.resolveSibling(draft));
        } catch (IOException e) {
            throw InputException.of(path.toString(), "write", e);
        }
    }

    /** Writes a file's text. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** Writes the content, and puts the file in its place. */
    public void commit(Content content) {
        try {
            content.writeTo(writer);
            writer.close();
            if (draft != null) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw InputException.of(target.toString(), "write", e);
        } catch (UncheckedIOException e) {
            throw InputException.of(target.toString(), "write", Objects.requireNonNull(e.getCause()));
        }
    }

    /** Throws the draft away, unless it was committed. */
    @Override
    public void close() {
        try (writer) {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw InputException.of(target.toString(), "write", e);
        }
    }
}
