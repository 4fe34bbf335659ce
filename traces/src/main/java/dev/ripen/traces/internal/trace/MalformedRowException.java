package dev.ripen.traces.internal.trace;

/** A row is malformed. The reader hands it to {@link TraceBuilder#bad}, which knows the place and the user's wishes. */
public final class MalformedRowException extends RuntimeException {
    /** The faults that a reader treats in a way of their own. */
    public enum Code {
        GENERAL,
        NO_SUCH_DAY
    }

    private Code code = Code.GENERAL;

    public MalformedRowException(String message) {
        super(message, null, false, false);
    }

    public Code code() {
        return code;
    }

    public MalformedRowException coded(Code kind) {
        code = kind;
        return this;
    }

    /** A value is not what its field needs. */
    public static MalformedRowException value(String field, String text, String problem) {
        String shown = text.length() > 60 ? text.substring(0, 60) + "..." : text;
        return new MalformedRowException(
                field + " is " + (text.isEmpty() ? "empty" : "'" + shown + "'") + ", " + problem);
    }
}
