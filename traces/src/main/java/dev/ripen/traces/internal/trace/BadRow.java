package dev.ripen.traces.internal.trace;

/** A row is malformed. The reader hands it to {@link TraceSink#bad}, which knows the place and the user's wishes. */
public final class BadRow extends RuntimeException {
    public BadRow(String message) {
        super(message, null, false, false);
    }

    /** A value is not what its field needs. */
    public static BadRow value(String field, String text, String problem) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return new BadRow(field + " is " + (text.isEmpty() ? "empty" : "'" + shown + "'") + ", " + problem);
    }
}
