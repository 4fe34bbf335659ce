package dev.ripen.traces.internal.io;

import com.github.luben.zstd.ZstdDecompressCtx;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/**
 * The content of a series of zstd frames. The library's own stream ends quietly when a later frame is cut off just
 * after its start, so this one asks the decompressor whether the last frame was finished.
 */
final class ZstdFrames extends InputStream {
    private static final int BUFFER = 1 << 16;

    private final InputStream source;
    private final ZstdDecompressCtx context = new ZstdDecompressCtx();
    private final ByteBuffer packed = ByteBuffer.allocateDirect(BUFFER).limit(0);
    private final ByteBuffer plain = ByteBuffer.allocateDirect(BUFFER).limit(0);
    private boolean frameFinished;

    ZstdFrames(InputStream source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        return fill() ? Byte.toUnsignedInt(plain.get()) : -1;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, plain.remaining());
        plain.get(into, at, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        context.close();
        source.close();
    }

    private boolean fill() throws IOException {
        while (!plain.hasRemaining()) {
            if (!packed.hasRemaining()) {
                packed.clear().put(source.readNBytes(BUFFER)).flip();
            }
            boolean exhausted = !packed.hasRemaining();
            if (exhausted && frameFinished) {
                return false;
            }
            frameFinished = context.decompressDirectByteBufferStream(plain.clear(), packed);
            if (!plain.flip().hasRemaining() && exhausted && !frameFinished) {
                throw new EOFException();
            }
        }
        return true;
    }
}
