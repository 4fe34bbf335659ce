package dev.ripen.policies;

import java.util.List;

/** A policy's type or settings are wrong. */
public final class PolicyException extends IllegalArgumentException {
    private final List<String> path;
    private final List<String> choices;

    /** The value of a key is unsuitable. The message should say what would do. */
    public PolicyException(String key, String message) {
        this(List.of(key), message, List.of());
    }

    /** The setting at {@code path} is unsuitable; if it is a name, one of {@code choices} would do. */
    public PolicyException(List<String> path, String message, List<String> choices) {
        super(choices.isEmpty() ? message : message + "; the choices are " + String.join(", ", choices));
        this.path = List.copyOf(path);
        this.choices = List.copyOf(choices);
    }

    /** The key at fault, followed by the class if one entry of a per-class map is to blame. */
    public List<String> path() {
        return path;
    }

    /** The valid names, if the fault is an unknown one. */
    public List<String> choices() {
        return choices;
    }
}
