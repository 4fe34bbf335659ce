package dev.ripen.traces.internal.format;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;

/** The text of ftrace that a JSON trace holds as one string, which may be of any length. */
final class SystemTraceText extends Reader {
    private static final String KEY = "\"systemTraceEvents\"";
    private static final Pattern OWN_EVENT = Pattern.compile("\"ph\"\\s*+:\\s*+\"[XBb]\"");

    private final Reader json;
    private boolean ended;

    /** Passes over all that comes before the string. */
    SystemTraceText(Reader source) throws IOException {
        json = new BufferedReader(source);
        int c = 0;
        for (int matched = 0; matched < KEY.length() && c >= 0; ) {
            c = json.read();
            matched = c == KEY.charAt(matched) ? matched + 1 : c == '"' ? 1 : 0;
        }
        do {
            c = json.read();
        } while (c >= 0 && c != '"');
    }

    /** Whether a file has such a string, and no events of its own that could be jobs. */
    static boolean isAll(List<String> head) {
        return head.stream().anyMatch(line -> line.contains(KEY))
                && head.stream().noneMatch(OWN_EVENT.asPredicate());
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = 0;
        while (count < length && !ended) {
            int c = json.read();
            ended = c < 0 || c == '"';
            if (!ended) {
                into[offset + count++] = c == '\\' ? escaped() : (char) c;
            }
        }
        return count == 0 && ended ? -1 : count;
    }

    private char escaped() throws IOException {
        int c = json.read();
        if (c != 'u') {
            return c == 'n' || c == 'r' ? '\n' : c == 't' ? '\t' : (char) c;
        }
        int code = 0;
        for (int digit = 0; digit < 4; digit++) {
            code = 16 * code + Character.digit(json.read(), 16);
        }
        return (char) code;
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
