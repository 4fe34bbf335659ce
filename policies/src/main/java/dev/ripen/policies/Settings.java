package dev.ripen.policies;

import java.util.List;
import java.util.Map;

/**
 * What a policy is made from: the system that it will serve, and the user's values for its keys. A value of the wrong
 * kind throws {@link PolicyException}. Hosts implement this interface; policies only call it.
 */
public interface Settings {
    /** The names of the classes, in the order of {@link Job#classIndex()}. */
    List<String> classes();

    /** The number of jobs that can run at once. */
    int servers();

    /** Whether the user gave a value for the key. */
    boolean has(String key);

    /** A true or false. */
    boolean flag(String key, boolean fallback);

    /** One of the given words; the first is the default. */
    String choice(String key, List<String> words);

    /** A finite number. A duration reads as its seconds. */
    double number(String key, double fallback);

    /** A number for each class, from one number for all or from a map in which {@code default} covers the rest. */
    double[] perClass(String key, double fallback);

    /** A true or false, or else the {@linkplain Parameter declared} default, or else false. */
    default boolean flag(String key) {
        return flag(key, false);
    }

    /** A finite number, or else the {@linkplain Parameter declared} default, or else NaN. */
    default double number(String key) {
        return number(key, Double.NaN);
    }

    /** A number for each class, with the {@linkplain Parameter declared} default, or else NaN, for those left out. */
    default double[] perClass(String key) {
        return perClass(key, Double.NaN);
    }

    /** Numbers under names of the user's choice, such as those of owners, from a map. None if left out. */
    default Map<String, Double> byName(String key) {
        return Map.of();
    }

    /** Text, such as a formula. A number reads as its digits. */
    default String text(String key, String fallback) {
        return fallback;
    }

    /** The names in a map, in order; none if it is left out. The entry {@code w} of {@code let} has the key {@code let.w}. */
    default List<String> names(String key) {
        return List.of();
    }

    /** Some of the classes, from one name, a list of names, or a map from names to true or false. None if left out. */
    List<String> classList(String key);

    /** The value of {@code quantum} in seconds. Without one, the host chooses a small quantum and reports it. */
    double quantum();

    /** The seed for a policy that draws at random. It follows from the run's, and the audit's second instance gets the same. */
    default long seed() {
        return 0;
    }
}
