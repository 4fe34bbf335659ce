package dev.ripen.traces.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Something that the user supplied is wrong. The message gives the place, the cause and the remedy. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    /** A fault on one line of a file. */
    public static InputException at(String file, long line, String message) {
        return new InputException(file + ":" + line + ": " + message);
    }

    /** A file could not be read or written; {@code action} says which. */
    public static InputException of(String file, String action, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder; check the path";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof EOFException) {
            reason = "it is cut off; fetch or copy it again";
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        InputException failure = new InputException(file + ": cannot " + action + " it: " + reason);
        failure.initCause(cause);
        return failure;
    }
}
