package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Lines;
import dev.ripen.traces.internal.io.Unpacked;
import dev.ripen.traces.internal.trace.BadRow;
import dev.ripen.traces.internal.trace.TraceSink;
import java.io.IOException;
import java.util.function.Consumer;

/** The loop of the formats that are read line by line. */
final class LineLoop {
    private LineLoop() {}

    /** Hands over each line that is not blank, stripped, until the sink is full. */
    static void run(Lines text, TraceSink sink, boolean clip, Consumer<String> reader) throws IOException {
        try {
            while (!sink.full()) {
                String line = text.next(clip);
                if (line == null) {
                    return;
                }
                try {
                    if (!line.isBlank() && !line.startsWith("```")) {
                        reader.accept(line.strip());
                    }
                } catch (BadRow fault) {
                    sink.bad(text.number(), fault);
                }
            }
        } catch (Unpacked.Damaged damage) {
            sink.cutOff(text.number() + 1, damage);
        }
    }
}
