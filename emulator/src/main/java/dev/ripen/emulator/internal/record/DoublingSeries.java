package dev.ripen.emulator.internal.record;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * A series of bounded length over a run of any length. When it is full, neighbours merge in pairs, and each later item
 * must cover twice as much of the run. One thread calls at a time.
 */
public final class DoublingSeries<T> {
    private final int capacity;
    private final BinaryOperator<T> merge;
    private final List<T> items = new ArrayList<>();
    private long span = 1;

    /** The capacity must be even. */
    public DoublingSeries(int capacity, BinaryOperator<T> merge) {
        this.capacity = capacity;
        this.merge = merge;
    }

    public void add(T item) {
        items.add(item);
        if (items.size() == capacity) {
            for (int i = 0; i < capacity / 2; i++) {
                items.set(i, merge.apply(items.get(2 * i), items.get(2 * i + 1)));
            }
            items.subList(capacity / 2, capacity).clear();
            span *= 2;
        }
    }

    /** How many times as much of the run an item covers as the first ones did. */
    public long span() {
        return span;
    }

    public int size() {
        return items.size();
    }

    public List<T> items() {
        return List.copyOf(items);
    }
}
