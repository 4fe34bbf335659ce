package dev.ripen.traces.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An output file that appears whole or not at all. It is written beside its place and moved there by {@link #commit};
 * opening it early proves that it can be written before a long run starts.
 */
public final class AtomicOutputFile implements AutoCloseable {
    private final Path target;
    private final @Nullable Path draft;
    private final Writer writer;

    private final boolean keepsOriginal;

    private AtomicOutputFile(Path target, @Nullable Path draft, boolean keepsOriginal) throws IOException {
        this.keepsOriginal = keepsOriginal;
        this.target = target;
        this.draft = draft;
        writer = Files.newBufferedWriter(draft == null ? target : draft);
        if (draft != null) {
            draft.toFile().deleteOnExit();
        }
    }

    public static AtomicOutputFile open(Path path) {
        return open(path, false);
    }

    /** Where the original of a file is kept when it is replaced. */
    public static Path backupOf(Path file) {
        return file.resolveSibling(file.getFileName() + ".bak");
    }

    /** With {@code keepsOriginal}, the file that is replaced stays as its {@linkplain #backupOf backup}. */
    public static AtomicOutputFile open(Path path, boolean keepsOriginal) {
        try {
            if (Files.isDirectory(path)) {
                throw new InputException(path + ": it is a folder; name a file to write");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                // A device or a pipe must be written in place, not replaced.
                return new AtomicOutputFile(path, null, false);
            }
            Path target = Files.exists(path) ? path.toRealPath() : path;
            String draft =
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part";
            return new AtomicOutputFile(target, target.resolveSibling(draft), keepsOriginal);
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
            if (keepsOriginal) {
                backUp();
            }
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

    /** An earlier backup may be the only copy of the first original, so it moves to a numbered name. */
    private void backUp() throws IOException {
        Path backup = backupOf(target);
        for (int number = 1; Files.exists(backup, LinkOption.NOFOLLOW_LINKS); number++) {
            Path older = backup.resolveSibling(backup.getFileName() + "." + number);
            if (!Files.exists(older, LinkOption.NOFOLLOW_LINKS)) {
                Files.move(backup, older);
            }
        }
        Files.copy(target, backup, StandardCopyOption.COPY_ATTRIBUTES);
    }
}
