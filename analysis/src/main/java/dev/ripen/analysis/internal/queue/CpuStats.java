package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Gathers the quotas of one run, and reports each as its cpu.stat would. Read it once the run is over. */
public final class CpuStats {
    private static final double MICROS = 1e6;

    private final Map<String, CpuBandwidth> pools = new LinkedHashMap<>();

    /** The figures of the limit on all the servers, from a run in virtual time. */
    public static CpuBandwidth.Stat measure(QueueSpec queue, RunPlan plan) {
        CpuStats stats = new CpuStats();
        new VirtualEngine().run(queue.config(plan, stats), RunListeners.NONE.recordingOnly(Set.of()));
        return Objects.requireNonNull(stats.pools.get(Topology.ALL)).stat();
    }

    void add(String group, CpuBandwidth pool) {
        pools.put(group, pool);
    }

    /** None if the run had no quota. */
    List<Table> tables() {
        List<Table.Column> columns = new ArrayList<>(List.of(new Table.Column("group", "group", Unit.TEXT)));
        Stream.of("usage_usec", "nr_periods", "nr_throttled", "throttled_usec", "nr_bursts", "burst_usec")
                .forEach(field -> columns.add(new Table.Column(field, field, Unit.COUNT)));
        columns.add(new Table.Column("throttledShare", "throttled", Unit.SHARE));
        List<List<Object>> rows = new ArrayList<>();
        pools.forEach((group, pool) -> {
            CpuBandwidth.Stat stat = pool.stat();
            rows.add(List.of(
                    group,
                    Math.round(stat.usage() * MICROS),
                    stat.periods(),
                    stat.throttled(),
                    Math.round(stat.throttledTime() * MICROS),
                    stat.bursts(),
                    Math.round(stat.burstTime() * MICROS),
                    stat.throttledShare()));
        });
        return rows.isEmpty()
                ? List.of()
                : List.of(new Table(
                        "cpuStat",
                        "The fields of cpu.stat, and the share of periods that were throttled",
                        columns,
                        rows));
    }
}
