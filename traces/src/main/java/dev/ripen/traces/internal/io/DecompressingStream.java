package dev.ripen.traces.internal.io;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The content of an archive. Whatever the decompressor objects to comes out as {@link Damaged}. */
public final class DecompressingStream extends InputStream {
    /** An archive ends too soon, or fails its checks. */
    public static final class Damaged extends IOException {
        Damaged(String kind, Exception cause) {
            super(
                    "the " + kind + " archive is cut off or damaged"
                            + (cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")")
                            + "; fetch or copy it again",
                    cause);
        }
    }

    private final String kind;
    private final InputStream packed;
    private @Nullable InputStream content;

    DecompressingStream(String kind, InputStream packed) {
        this.kind = kind;
        this.packed = packed;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        try {
            if (content == null) {
                content = Decompressors.unpack(kind, packed);
            }
            return content.read(into, at, length);
        } catch (IOException | RuntimeException e) {
            throw new Damaged(kind, e);
        }
    }

    @Override
    public void close() throws IOException {
        (content == null ? packed : content).close();
    }
}
