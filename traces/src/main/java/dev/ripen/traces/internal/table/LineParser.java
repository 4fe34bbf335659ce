package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.DecompressingStream;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The loop of the formats that are read line by line. */
public final class LineParser {

    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*+m");

    private LineParser() {}

    /** A line without what copying it from a terminal or a web page adds: colour codes, and hard or outer blanks. */
    public static String plain(String line) {
        String uncoloured =
                line.indexOf('\u001b') < 0 ? line : COLOUR.matcher(line).replaceAll("");
        return uncoloured.replace('\u00a0', ' ').strip();
    }

    /** Hands over each line that is not blank, made {@link #plain}, until the sink is full. */
    public static void run(PeekableLineReader text, TraceBuilder sink, boolean clip, Consumer<String> reader)
            throws IOException {
        try {
            while (!sink.full()) {
                String line = text.next(clip);
                if (line == null) {
                    return;
                }
                String plain = plain(line);
                try {
                    if (!plain.isEmpty() && !line.startsWith("```")) {
                        reader.accept(plain);
                    }
                } catch (MalformedRowException fault) {
                    sink.bad(text.number(), fault);
                }
            }
        } catch (DecompressingStream.Damaged damage) {
            sink.cutOff(text.number() + 1, damage);
        }
    }
}
