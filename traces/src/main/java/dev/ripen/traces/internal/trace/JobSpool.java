package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.ExternalSorter;
import dev.ripen.traces.internal.io.InputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Jobs packed one after another, in a temporary file once they outgrow a buffer. One thread adds and then calls
 * {@link #finish}; after that, any number of threads may read, each with a reader of its own.
 */
@SuppressWarnings("ByteBufferBackingArray")
final class JobSpool implements AutoCloseable {
    static final int JOBS_PER_MARK = 1 << 12;
    private static final int BUFFER = 1 << 18;

    private final ByteBuffer pending = allocate(BUFFER);
    private @Nullable Path file;
    private long spilled;
    private long count;
    private final List<Long> marks = new ArrayList<>();

    /** Where the next job will lie. */
    long position() {
        return spilled + pending.position();
    }

    void add(TraceJob job) {
        if (pending.remaining() < TraceJob.MAX_BYTES) {
            spill();
        }
        if (count++ % JOBS_PER_MARK == 0) {
            marks.add(position());
        }
        job.put(pending);
    }

    /** The position of the first job, and of one in every {@link #JOBS_PER_MARK} after it. */
    List<Long> marks() {
        return marks;
    }

    void finish() {
        if (file != null) {
            spill();
        }
    }

    /** A reader for going from start to end. */
    Cursor read() {
        return new Cursor(BUFFER);
    }

    /** A reader for jumping about. */
    Cursor browse() {
        return new Cursor(TraceJob.MAX_BYTES);
    }

    /** Hands over every job, sorted in bounded memory. Equal ones keep their order. */
    void inOrder(Comparator<TraceJob> order, Consumer<TraceJob> sink) {
        try (ExternalSorter<TraceJob> spool = new ExternalSorter<>(order, TraceJob.codec())) {
            drain(read(), spool::add);
            spool.finish();
            drain(spool.read(), sink);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static void drain(ExternalSorter.Cursor<TraceJob> cursor, Consumer<TraceJob> sink) {
        try (cursor) {
            for (TraceJob job = cursor.next(); job != null; job = cursor.next()) {
                sink.accept(job);
            }
        }
    }

    private void spill() {
        try {
            if (file == null) {
                file = Files.createTempFile("ripen", ".tape");
                file.toFile().deleteOnExit();
            }
            try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
                out.write(pending.array(), 0, pending.position());
            }
        } catch (IOException e) {
            throw failure(e);
        }
        spilled += pending.position();
        pending.clear();
    }

    private static ByteBuffer allocate(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.nativeOrder());
    }

    private static InputException failure(IOException cause) {
        return InputException.of(System.getProperty("java.io.tmpdir"), "keep temporary files in", cause);
    }

    /** Reads jobs from any position. It uses no channel, which an interrupt would close. */
    final class Cursor implements ExternalSorter.Cursor<TraceJob> {
        private final @Nullable RandomAccessFile in;
        private final ByteBuffer window;
        private long windowStart;
        private boolean texts = true;

        private Cursor(int size) {
            try {
                in = file == null ? null : new RandomAccessFile(file.toFile(), "r");
            } catch (IOException e) {
                throw failure(e);
            }
            window = in == null
                    ? pending.duplicate().flip().order(pending.order())
                    : allocate(size).limit(0);
        }

        long position() {
            return windowStart + window.position();
        }

        /** Leaves out the ids and owners of the jobs that follow, which spares making their strings. */
        void skipTexts() {
            texts = false;
        }

        void seek(long position) {
            if (in == null) {
                window.position((int) position);
            } else {
                windowStart = position;
                window.limit(0);
            }
        }

        @Override
        public @Nullable TraceJob next() {
            if (window.remaining() < TraceJob.MAX_BYTES && in != null && windowStart + window.limit() < spilled) {
                load(in);
            }
            return window.hasRemaining() ? TraceJob.get(window, texts) : null;
        }

        @Override
        public void close() {
            try {
                if (in != null) {
                    in.close();
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }

        private void load(RandomAccessFile from) {
            windowStart = position();
            window.clear().limit((int) Math.min(window.capacity(), spilled - windowStart));
            try {
                from.seek(windowStart);
                from.readFully(window.array(), 0, window.limit());
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }
}
