package dev.ripen.traces.internal.io;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The decompressors. They have a class of their own so that a plain file loads none of them. */
final class Decompressors {
    /** Enough for {@code xz -9}. */
    private static final int XZ_MEMORY_KB = 70 << 10;

    private Decompressors() {}

    /** Unpacks every member of an archive of this kind. */
    static InputStream unpack(String kind, InputStream packed) throws IOException {
        return switch (kind) {
            case "gzip" ->
                GzipCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .get();
            case "bzip2" -> new BZip2CompressorInputStream(packed, true);
            case "xz" -> new XZInputStream(packed, XZ_MEMORY_KB);
            default -> new ZstdFrames(packed);
        };
    }
}
