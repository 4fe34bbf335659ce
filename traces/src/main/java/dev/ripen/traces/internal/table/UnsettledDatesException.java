package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.InputException;

/** The first rows of a file do not show whether the day or the month comes first. The rest of it may. */
public final class UnsettledDatesException extends RuntimeException {
    private final InputException refusal;

    UnsettledDatesException(InputException refusal) {
        super(refusal.getMessage(), null, false, false);
        this.refusal = refusal;
    }

    /** What to tell the user if nothing settles it. */
    public InputException refusal() {
        return refusal;
    }
}
