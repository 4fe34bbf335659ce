package dev.ripen.scenario.internal.config;

import dev.ripen.policies.internal.text.Spelling;
import java.util.Collection;

/** Helps with a misspelt name. */
public final class Suggestions {
    private Suggestions() {}

    /** The end of an error message: the nearest valid name, and all of them. */
    public static String advice(String wrong, Collection<String> valid) {
        return valid.isEmpty()
                ? "; remove it"
                : "; the choices are " + String.join(", ", valid) + suggestion(wrong, valid);
    }

    /** A last sentence that offers the nearest valid name. */
    public static String suggestion(String wrong, Collection<String> valid) {
        return Spelling.suggestion(wrong, valid);
    }
}
