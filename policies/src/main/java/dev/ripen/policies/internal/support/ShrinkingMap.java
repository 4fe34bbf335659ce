package dev.ripen.policies.internal.support;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A hash map whose table, unlike that of {@link HashMap}, shrinks again after a burst. One thread calls at a time. */
public final class ShrinkingMap<K, V> {
    private static final int SMALL = 4096;

    private Map<K, V> entries = new HashMap<>();
    private int peak;

    public @Nullable V get(K key) {
        return entries.get(key);
    }

    public void put(K key, V value) {
        entries.put(key, value);
        peak = Math.max(peak, entries.size());
    }

    public @Nullable V remove(K key) {
        V value = entries.remove(key);
        if (peak > SMALL && entries.size() < peak / 8) {
            entries = new HashMap<>(entries);
            peak = entries.size();
        }
        return value;
    }
}
