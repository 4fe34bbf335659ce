package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.trace.RecordedStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches one run for the CPU time and the waits of each class and task, to set beside those that a trace recorded. */
final class CpuShareCollector implements Consumer<JobRecord> {
    private static final int LISTED_TASKS = 100;

    private static final class Totals {
        String label = "";
        long jobs;
        double served;
        double waited;
        double longestWait = Double.NaN;
        double runDelay;
        long migrations;
        long activations;
        long missed;

        void add(Totals other) {
            jobs += other.jobs;
            served += other.served;
            waited += other.waited;
            runDelay += other.runDelay;
            migrations += other.migrations;
            activations += other.activations;
            missed += other.missed;
            longest(other.longestWait);
        }

        void longest(double wait) {
            longestWait = Double.isNaN(longestWait) || wait > longestWait ? wait : longestWait;
        }
    }

    private final List<String> classes;
    private final boolean perTask;
    private final @Nullable RecordedStats recorded;
    private final double horizon;
    private final Totals[] byClass;
    private final Map<String, Totals> byTask = new HashMap<>();
    private double latest;

    CpuShareCollector(List<String> classes, boolean perTask, @Nullable RecordedStats recorded) {
        this(classes, perTask, recorded, Double.POSITIVE_INFINITY);
    }

    /** No time after the {@code horizon} counts. */
    CpuShareCollector(List<String> classes, boolean perTask, @Nullable RecordedStats recorded, double horizon) {
        this.classes = classes;
        this.perTask = perTask;
        this.horizon = horizon;
        this.recorded = recorded != null && recorded.hasWaits() ? recorded : null;
        byClass = Stream.generate(Totals::new).limit(classes.size()).toArray(Totals[]::new);
    }

    @Override
    public void accept(JobRecord job) {
        if (job.status == JobRecord.Status.COMPLETED) {
            latest = Math.max(latest, job.origin + job.finish);
        }
        enter(job, byClass[job.classIndex]);
        String owner = job.owner;
        if (perTask && owner != null) {
            Totals account = byTask.computeIfAbsent(owner, key -> new Totals());
            account.label = job.label != null && job.label.endsWith("-" + owner) ? job.label : owner;
            enter(job, account);
        }
    }

    /** Adds the tables to the run's result. Those of a {@code machine} with a queue for each CPU have its migrations. */
    Result report(Result result, boolean machine) {
        Totals all = new Totals();
        Arrays.stream(byClass).forEach(all::add);
        List<Map<Table.Column, Object>> rows = IntStream.range(0, byClass.length)
                .mapToObj(index -> row(
                        "class",
                        classes.get(index),
                        byClass[index],
                        all,
                        recorded == null ? 0 : recorded.classWait(index),
                        machine))
                .toList();
        Result withClasses = result.withTable(table("shares", "Service and waits by class", rows));
        return perTask && !byTask.isEmpty()
                ? withClasses.withTable(table("tasks", "Service and waits by task", taskRows(all, machine)))
                : withClasses;
    }

    private void enter(JobRecord job, Totals account) {
        account.migrations += job.migrations;
        if (job.status == JobRecord.Status.COMPLETED) {
            double waited = Math.max(0, job.waited - Math.max(0, job.origin + job.finish - horizon));
            account.jobs++;
            account.served += job.service;
            account.waited += waited;
            account.runDelay += waited;
            account.longest(waited);
            account.activations += job.ending.timer() ? 1 : 0;
            account.missed += job.ending == JobSpec.Ending.TIMER_MISSED ? 1 : 0;
        } else if (job.status == JobRecord.Status.UNFINISHED) {
            account.served += Math.max(0, Math.min(job.service, job.attained(latest - job.origin)));
            account.runDelay += job.waited;
        }
    }

    /** The busiest tasks, and then the others as one. */
    private List<Map<Table.Column, Object>> taskRows(Totals all, boolean machine) {
        List<Map.Entry<String, Totals>> tasks = new ArrayList<>(new TreeMap<>(byTask).entrySet());
        tasks.sort(Comparator.comparingDouble(task -> -task.getValue().served));
        List<Map<Table.Column, Object>> rows = new ArrayList<>();
        Totals others = new Totals();
        for (Map.Entry<String, Totals> task : tasks) {
            if (rows.size() < LISTED_TASKS) {
                rows.add(row(
                        "task",
                        task.getValue().label,
                        task.getValue(),
                        all,
                        recorded == null ? 0 : recorded.taskWait(task.getKey()),
                        machine));
            } else {
                others.add(task.getValue());
            }
        }
        if (tasks.size() > LISTED_TASKS) {
            rows.add(row("task", "(" + (tasks.size() - LISTED_TASKS) + " others)", others, all, Double.NaN, machine));
        }
        return rows;
    }

    private Map<Table.Column, Object> row(
            String subject, String name, Totals own, Totals all, double recordedWait, boolean machine) {
        Map<Table.Column, Object> cells = new LinkedHashMap<>();
        cells.put(new Table.Column(subject, subject, Unit.TEXT), name);
        cells.put(new Table.Column("jobs", "jobs", Unit.COUNT), own.jobs);
        cells.put(new Table.Column("service", "service", Unit.SECONDS), own.served);
        cells.put(new Table.Column("share", "CPU share", Unit.SHARE), own.served / all.served);
        cells.put(new Table.Column("meanWait", "mean wait", Unit.SECONDS), own.waited / (double) own.jobs);
        cells.put(new Table.Column("maxWait", "max wait", Unit.SECONDS), own.longestWait);
        if (recorded != null) {
            cells.put(new Table.Column("recordedWait", "recorded mean wait", Unit.SECONDS), recordedWait);
        }
        cells.put(new Table.Column("runDelay", perTask || machine ? "run delay" : "", Unit.SECONDS), own.runDelay);
        cells.put(new Table.Column("migrations", machine ? "migrations" : "", Unit.COUNT), own.migrations);
        cells.put(new Table.Column("activations", all.activations > 0 ? "timers" : "", Unit.COUNT), own.activations);
        cells.put(new Table.Column("missed", all.activations > 0 ? "missed" : "", Unit.COUNT), own.missed);
        return cells;
    }

    private static Table table(String key, String title, List<Map<Table.Column, Object>> rows) {
        return new Table(
                key,
                title,
                List.copyOf(rows.get(0).keySet()),
                rows.stream().map(cells -> List.copyOf(cells.values())).toList());
    }
}
