package dev.ripen.traces.internal.synthetic;

import java.util.PriorityQueue;

/** Things that are due at given times. Those of one time come out in the order in which they were added. */
public final class EventQueue<T> {
    private record Entry<T>(double time, long order, T item) implements Comparable<Entry<T>> {
        @Override
        public int compareTo(Entry<T> other) {
            return time == other.time ? Long.compare(order, other.order) : Double.compare(time, other.time);
        }
    }

    private final PriorityQueue<Entry<T>> entries = new PriorityQueue<>();
    private long added;

    public void add(double time, T item) {
        entries.add(new Entry<>(time, added++, item));
    }

    /** The earliest time; infinity if nothing is due. */
    public double nextTime() {
        return entries.isEmpty() ? Double.POSITIVE_INFINITY : entries.element().time;
    }

    /** Takes out the earliest item. There must be one. */
    public T remove() {
        return entries.remove().item;
    }
}
