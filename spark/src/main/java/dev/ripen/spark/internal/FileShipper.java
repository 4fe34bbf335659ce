package dev.ripen.spark.internal;

import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.SparkContext;

/**
 * Sends files to the executors, once each. Spark knows a file by its last name alone, so each goes as a copy with a
 * name of its own. One thread calls.
 */
final class FileShipper implements AutoCloseable {
    private final SparkContext spark;
    private final Path folder;
    private final Map<Path, Path> copies = new HashMap<>();

    FileShipper(SparkContext spark) throws IOException {
        this.spark = spark;
        folder = Files.createTempDirectory("ripen-spark");
    }

    /** Returns the name under which executors find the file. */
    String send(Path file) {
        return String.valueOf(copies.computeIfAbsent(file, this::copy).getFileName());
    }

    private Path copy(Path file) {
        Path copy = folder.resolve(
                copies.size() + "-" + String.valueOf(file.getFileName()).replaceAll("[^\\w.-]", "_"));
        try {
            Files.copy(file, copy);
        } catch (IOException e) {
            throw InputException.of(file.toString(), "ship", e);
        }
        spark.addFile(copy.toUri().toString());
        return copy;
    }

    @Override
    public void close() throws IOException {
        for (Path copy : copies.values()) {
            Files.delete(copy);
        }
        Files.delete(folder);
    }
}
