package dev.ripen.traces.internal.io;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of items in bounded memory, keeping the order of equal ones. Items that do not fit are spilled to
 * temporary files in sorted runs, which reading merges; input that is already in order makes a single run.
 *
 * <p>One thread adds and then calls {@link #finish}. After that, any number of threads may read at once.
 */
public final class ExternalSorter<T> implements AutoCloseable {
    /** How an item is stored. */
    public interface Codec<T> {
        void write(T item, DataOutput out) throws IOException;

        T read(DataInput in) throws IOException;
    }

    /** One pass over the items, in order. */
    public interface Cursor<T> extends AutoCloseable {
        @Nullable
        T next();

        @Override
        default void close() {}
    }

    private static final int IN_MEMORY = 100_000;

    private static final class Run {
        final Path file;
        long count;

        Run() throws IOException {
            file = Files.createTempFile("ripen", ".spool");
            file.toFile().deleteOnExit();
        }
    }

    private final Comparator<T> order;
    private final Codec<T> codec;
    private final List<T> pending = new ArrayList<>();
    private final List<Run> runs = new ArrayList<>();
    private @Nullable T lastSpilled;

    public ExternalSorter(Comparator<T> order, Codec<T> codec) {
        this.order = order;
        this.codec = codec;
    }

    public void add(T item) {
        pending.add(item);
        if (pending.size() == IN_MEMORY) {
            spill();
        }
    }

    public void finish() {
        if (runs.isEmpty()) {
            pending.sort(order);
        } else if (!pending.isEmpty()) {
            spill();
        }
    }

    public Cursor<T> read() {
        if (!runs.isEmpty()) {
            return new Merge();
        }
        Iterator<T> items = pending.iterator();
        return () -> items.hasNext() ? items.next() : null;
    }

    @Override
    public void close() {
        try {
            for (Run run : runs) {
                Files.deleteIfExists(run.file);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void spill() {
        pending.sort(order);
        try {
            if (lastSpilled == null || order.compare(lastSpilled, pending.get(0)) > 0) {
                runs.add(new Run());
            }
            Run run = runs.get(runs.size() - 1);
            try (DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(Files.newOutputStream(run.file, StandardOpenOption.APPEND)))) {
                for (T item : pending) {
                    codec.write(item, out);
                }
            }
            run.count += pending.size();
        } catch (IOException e) {
            throw failure(e);
        }
        lastSpilled = pending.get(pending.size() - 1);
        pending.clear();
    }

    private static InputException failure(IOException cause) {
        return InputException.of(System.getProperty("java.io.tmpdir"), "keep temporary files in", cause);
    }

    private final class Merge implements Cursor<T> {
        private record Head<T>(T item, int run) {}

        private final List<DataInputStream> inputs = new ArrayList<>();
        private final long[] left = runs.stream().mapToLong(run -> run.count).toArray();
        private final PriorityQueue<Head<T>> heads = new PriorityQueue<>(
                Comparator.<Head<T>, T>comparing(Head::item, order).thenComparingInt(Head::run));

        Merge() {
            try {
                for (Run run : runs) {
                    inputs.add(new DataInputStream(new BufferedInputStream(Files.newInputStream(run.file))));
                    refill(inputs.size() - 1);
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }

        @Override
        public @Nullable T next() {
            Head<T> head = heads.poll();
            if (head == null) {
                return null;
            }
            try {
                refill(head.run());
            } catch (IOException e) {
                throw failure(e);
            }
            return head.item();
        }

        private void refill(int run) throws IOException {
            if (left[run]-- > 0) {
                heads.add(new Head<>(codec.read(inputs.get(run)), run));
            }
        }

        @Override
        public void close() {
            try {
                for (DataInputStream input : inputs) {
                    input.close();
                }
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }
}
