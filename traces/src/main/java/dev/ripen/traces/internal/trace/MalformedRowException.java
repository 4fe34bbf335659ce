package dev.ripen.traces.internal.trace;

/** A row is malformed. The reader hands it to {@link TraceBuilder#bad}, which knows the place and the user's wishes. */
public final class MalformedRowException extends RuntimeException {
    public MalformedRowException(String message) {
        super(message, null, false, false);
    }

    /** A value is not what its field needs. */
    public static MalformedRowException value(String field, String text, String problem) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return new MalformedRowException(
                field + " is " + (text.isEmpty() ? "empty" : "'" + shown + "'") + ", " + problem);
    }
}
