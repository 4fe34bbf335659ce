package dev.ripen.traces.internal.io;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text whose start can be looked at first, and which is then read once: by lines of bounded length, or as it is. */
public final class PeekableLineReader extends Reader {
    /** The most characters in a line, or in a row of CSV. */
    public static final int MAX_LENGTH = 1 << 20;

    private static final int HEAD = 1 << 16;

    private final Reader source;
    private final String file;
    private final char[] buffer = new char[HEAD];
    private final List<String> head;
    private int at;
    private int end;
    private long number;
    private boolean unterminated;
    private @Nullable IOException failure;

    public PeekableLineReader(Reader source, String file) {
        this.source = source;
        this.file = file;
        try {
            for (int n = 0; n >= 0 && end < HEAD; n = source.read(buffer, end, HEAD - end)) {
                end += n;
                if (end == HEAD) {
                    break;
                }
            }
        } catch (IOException e) {
            // It is thrown when reading gets this far, so that it has its line.
            failure = e;
        }
        List<String> lines = new String(buffer, 0, end).lines().toList();
        // A last line that the buffer cuts is dropped, unless it is most of what there is to see.
        head = end == HEAD && lines.size() > 1 && lines.get(lines.size() - 1).length() < HEAD / 2
                ? lines.subList(0, lines.size() - 1)
                : lines;
    }

    /** The first lines. */
    public List<String> head() {
        return head;
    }

    /** The number of the line that was read last. */
    public long number() {
        return number;
    }

    /** Whether the line that was read last had no line end. */
    public boolean unterminated() {
        return unterminated;
    }

    /** The next line, or null at the end. */
    public @Nullable String next() throws IOException {
        return next(false);
    }

    /** The next line; with {@code clip}, one that is too long is cut short and not refused. */
    public @Nullable String next(boolean clip) throws IOException {
        StringBuilder line = new StringBuilder();
        while (fill()) {
            int from = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            if (line.length() + at - from <= MAX_LENGTH) {
                line.append(buffer, from, at - from);
            } else if (!clip) {
                throw InputException.at(
                        file,
                        number + 1,
                        "this line is longer than " + MAX_LENGTH + " characters; check the file's line ends");
            }
            if (at < end) {
                if (buffer[at++] == '\r' && fill() && buffer[at] == '\n') {
                    at++;
                }
                number++;
                return line.toString();
            }
        }
        if (line.isEmpty()) {
            return null;
        }
        unterminated = true;
        number++;
        return line.toString();
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (at == end) {
            return fetch(into, offset, length);
        }
        int n = Math.min(length, end - at);
        System.arraycopy(buffer, at, into, offset, n);
        at += n;
        return n;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean fill() throws IOException {
        if (at == end) {
            end = Math.max(0, fetch(buffer, 0, HEAD));
            at = 0;
        }
        return at < end;
    }

    private int fetch(char[] into, int offset, int length) throws IOException {
        if (failure != null) {
            throw failure;
        }
        return source.read(into, offset, length);
    }
}
