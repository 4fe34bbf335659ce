package dev.ripen.traces.internal.trace;

import dev.ripen.traces.internal.io.PeekableLineReader;
import java.io.IOException;
import java.util.List;

/** Reads one kind of trace file. */
public interface TraceFormat {
    /** The value of {@code --format}. */
    String name();

    /** Whether a file that starts with these lines is of this format. */
    boolean recognises(List<String> head);

    /** Hands every record to the sink, as a job or as a skip, until the sink is full. */
    void read(PeekableLineReader text, TraceBuilder sink) throws IOException;
}
