package dev.ripen.scenario.internal.config;

import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Applies {@code dotted.key=value} to a scenario. The value is YAML, and {@code null} removes the key. */
public final class Overrides {
    private Overrides() {}

    /** Applies one assignment; {@code flag} is where errors will say that it came from. */
    public static ConfigNode apply(ConfigNode root, String flag, String assignment) {
        int equals = assignment.indexOf('=');
        if (equals <= 0) {
            throw new InputException(flag + " " + assignment + ": write it as dotted.key=value");
        }
        return set(
                root,
                flag + " " + assignment,
                assignment.substring(0, equals).strip(),
                assignment.substring(equals + 1));
    }

    /** Sets one key; {@code place} is where errors will say that it came from. */
    public static ConfigNode set(ConfigNode root, String place, String key, String yaml) {
        return put(root, key, ConfigReader.readFlag(yaml, place, key).orElse(null), place);
    }

    /** Sets one key to a value, or removes it if that is null. */
    public static ConfigNode put(ConfigNode parent, String key, @Nullable ConfigNode value, String place) {
        // A class name may hold dots, so a key that exists wins over the first dot.
        String head = parent.map().keySet().stream()
                .filter(name -> key.equals(name) || key.startsWith(name + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse(key.contains(".") ? key.substring(0, key.indexOf('.')) : key);
        if (head.equals(key)) {
            return parent.with(key, value);
        }
        ConfigNode child = parent.find(head).orElse(ConfigNode.emptyMap(place, parent.pathTo(head)));
        // One number for all classes becomes the default of a map.
        boolean number =
                child.scalar() != null && Durations.parse(child.scalar()).isPresent();
        ConfigNode map =
                number ? ConfigNode.emptyMap(child.place(), child.path()).with("default", child) : child.typed();
        return parent.with(head, put(map, key.substring(head.length() + 1), value, place));
    }
}
