package dev.ripen.traces.internal.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens users' text files, whatever their compression and byte-order mark. The name {@code -} is standard input. */
public final class TextFiles {
    /** What stands for bytes that the encoding does not allow. They matter only in text that is used. */
    public static final char UNDECODABLE = '\uFFFD';

    private static final int PEEK = 512;
    private static final int BUFFER = 1 << 16;
    private static final int MAX_LAYERS = 3;
    private static final int TAR_MAGIC_AT = 257;
    private static final Map<String, String> ARCHIVES = Map.of(
            "\u001f\u008b", "gzip", "BZh", "bzip2", "\u00fd7zXZ", "xz", "(\u00b5/\u00fd", "zstd", "P*M\u0018", "zstd");
    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\u0003\u0004", "it is a zip archive or a workbook; unpack it, or save the sheet as CSV",
            "\u00d0\u00cf\u0011\u00e0", "it is a workbook; save the sheet as CSV",
            "\u0017\u0008Dtracing", "it is a binary recording; give the output of trace-cmd report",
            "PERFILE2", "it is a binary recording; give the output of perf script",
            "PAR1", "it is a Parquet file; convert it with duckdb -c \"COPY (FROM 'jobs.parquet') TO 'jobs.csv'\"");

    private TextFiles() {}

    /** The file's name in messages. */
    public static String name(Path file) {
        return file.toString().equals("-") ? "standard input" : file.toString();
    }

    public static BufferedReader open(Path file) throws IOException {
        return new BufferedReader(open(file, StandardCharsets.UTF_8), BUFFER);
    }

    /** Opens a file that is in the {@code usual} encoding unless it shows another. */
    public static Reader open(Path file, Charset usual) throws IOException {
        InputStream bytes = bytes(file);
        try {
            for (int layer = 0; layer <= MAX_LAYERS; layer++) {
                byte[] first = bytes.readNBytes(PEEK);
                PushbackInputStream whole = new PushbackInputStream(bytes, PEEK);
                whole.unread(first);
                String start = new String(first, StandardCharsets.ISO_8859_1);
                String archive = startingWith(start, ARCHIVES);
                if (archive == null) {
                    return decode(whole, start, usual);
                }
                bytes = new DecompressingStream(archive, new BufferedInputStream(whole, BUFFER));
            }
            throw new IOException("it is compressed more than " + MAX_LAYERS + " times over; unpack it");
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    private static InputStream bytes(Path file) throws IOException {
        if (file.toString().equals("-")) {
            return System.in;
        }
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder; name a file");
        }
        // Unlike a channel, this stream survives an interrupt. The buffer keeps it from seeking in a pipe.
        return Files.isReadable(file)
                ? new BufferedInputStream(new FileInputStream(file.toFile()))
                : Files.newInputStream(file);
    }

    private static Reader decode(InputStream bytes, String start, Charset usual) throws IOException {
        String refusal = start.startsWith("ustar", TAR_MAGIC_AT)
                ? "it is a tar archive; unpack it"
                : startingWith(start, NOT_TEXT);
        if (refusal != null) {
            throw new IOException(refusal);
        }
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            bytes.skipNBytes(3);
            return new InputStreamReader(bytes, StandardCharsets.UTF_8);
        }
        Charset charset = usual;
        if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
            charset = Charset.forName("UTF-32");
        } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            charset = StandardCharsets.UTF_16;
        } else if (start.length() > 3 && start.charAt(1) == 0 && start.charAt(3) == 0) {
            charset = StandardCharsets.UTF_16LE;
        } else if (start.length() > 3 && start.charAt(0) == 0 && start.charAt(2) == 0) {
            charset = StandardCharsets.UTF_16BE;
        }
        return new InputStreamReader(bytes, charset);
    }

    private static @Nullable String startingWith(String start, Map<String, String> magics) {
        for (Map.Entry<String, String> magic : magics.entrySet()) {
            if (start.startsWith(magic.getKey())) {
                return magic.getValue();
            }
        }
        return null;
    }
}
