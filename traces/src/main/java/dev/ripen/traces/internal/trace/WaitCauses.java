package dev.ripen.traces.internal.trace;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/**
 * Why the tasks of a kernel trace waited. Each wait is charged to whoever held the CPU that the task then got. One thread fills
 * it, with times in nanoseconds.
 */
public final class WaitCauses {
    /** Who holds a CPU that has no task. */
    public static final String IDLE = "(idle)";

    private static final int STAYS_KEPT = 512;
    private static final int HOLDERS_KEPT = 32;
    private static final double NANOS = 1e9;

    /**
     * One task's waits, in seconds.
     *
     * @param wakeUpLatency the sum from each wake-up to the next switch-in
     * @param preempted the sum from each switch-out that left it runnable to the next switch-in
     * @param heldBy who held the CPU for most of that time, which was {@code heldFor}
     */
    public record Row(String task, double wakeUpLatency, double preempted, String heldBy, double heldFor) {}

    private record Stay(String holder, long since) {}

    private static final class Waits {
        String name = "";
        long woken;
        long preempted;
        final Map<String, Long> byHolder = new HashMap<>();
    }

    private final Map<Integer, Deque<Stay>> stays = new HashMap<>();
    private final Map<Integer, Waits> tasks = new LinkedHashMap<>();
    private final Histogram ontoIdle = new Histogram(2);

    /** A CPU goes to a task, or to {@link #IDLE}. */
    public void held(int cpu, String holder, long time) {
        Deque<Stay> latest = stays.computeIfAbsent(cpu, key -> new ArrayDeque<>());
        if (!latest.isEmpty() && latest.element().since == time) {
            latest.pop();
        }
        if (latest.isEmpty() || !latest.element().holder.equals(holder)) {
            latest.push(new Stay(holder, time));
        }
        if (latest.size() > STAYS_KEPT) {
            latest.removeLast();
        }
    }

    /** A task has waited for a CPU that it is about to get, since a wake-up or since a preemption. */
    public void waited(int pid, String name, int cpu, long from, long to, boolean woken) {
        Waits waits = tasks.computeIfAbsent(pid, key -> new Waits());
        waits.name = name;
        waits.woken += woken ? to - from : 0;
        waits.preempted += woken ? 0 : to - from;
        long end = to;
        for (Stay stay : stays.getOrDefault(cpu, new ArrayDeque<>())) {
            long part = end - Math.max(stay.since, from);
            if (part > 0 && (waits.byHolder.size() < HOLDERS_KEPT || waits.byHolder.containsKey(stay.holder))) {
                waits.byHolder.merge(stay.holder, part, Long::sum);
            }
            if (stay.since <= from) {
                if (woken && stay.holder.equals(IDLE) && part == to - from) {
                    ontoIdle.recordValue(part);
                }
                break;
            }
            end = stay.since;
        }
    }

    /** The median time from a wake-up onto an idle CPU until the task ran; 0 if there was none. */
    public double wakeUpCost() {
        return (double) ontoIdle.getValueAtPercentile(50) / NANOS;
    }

    /** The tasks, those that waited longest first. */
    public List<Row> rows() {
        return tasks.values().stream()
                .sorted(Comparator.comparingLong(waits -> -waits.woken - waits.preempted))
                .map(waits -> {
                    Map.Entry<String, Long> most = waits.byHolder.entrySet().stream()
                            .max(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                            .orElse(Map.entry("(unknown)", 0L));
                    return new Row(
                            waits.name,
                            (double) waits.woken / NANOS,
                            (double) waits.preempted / NANOS,
                            most.getKey(),
                            (double) most.getValue() / NANOS);
                })
                .toList();
    }
}
