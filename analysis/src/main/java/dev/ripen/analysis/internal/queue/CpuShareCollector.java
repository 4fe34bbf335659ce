package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.trace.RecordedStats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

        void add(long count, double service, double wait, double longest) {
            jobs += count;
            served += service;
            waited += wait;
            longestWait = Double.isNaN(longestWait) || longest > longestWait ? longest : longestWait;
        }
    }

    private final List<String> classes;
    private final boolean perTask;
    private final @Nullable RecordedStats recorded;
    private final Totals[] byClass;
    private final Map<String, Totals> byTask = new TreeMap<>();
    private double latest;

    CpuShareCollector(List<String> classes, boolean perTask, @Nullable RecordedStats recorded) {
        this.classes = classes;
        this.perTask = perTask;
        this.recorded = recorded != null && recorded.hasWaits() ? recorded : null;
        byClass = Stream.generate(Totals::new).limit(classes.size()).toArray(Totals[]::new);
    }

    @Override
    public void accept(JobRecord task) {
        if (task.status == JobRecord.Status.COMPLETED) {
            latest = Math.max(latest, task.origin + task.finish);
        }
        enter(task, byClass[task.classIndex]);
        String owner = task.owner;
        if (perTask && owner != null) {
            Totals account = byTask.computeIfAbsent(owner, key -> new Totals());
            account.label = task.label != null && task.label.endsWith("-" + owner) ? task.label : owner;
            enter(task, account);
        }
    }

    /** Adds the tables to the run's result. */
    Result report(Result result) {
        double total =
                Arrays.stream(byClass).mapToDouble(account -> account.served).sum();
        List<List<Object>> rows = IntStream.range(0, byClass.length)
                .mapToObj(classIndex -> row(
                        classes.get(classIndex),
                        byClass[classIndex],
                        total,
                        recorded == null ? 0 : recorded.classWait(classIndex)))
                .toList();
        Result withClasses = result.withTable(table("shares", "Service and waits by class", "class", rows));
        return perTask
                ? withClasses.withTable(table("tasks", "Service and waits by task", "task", taskRows(total)))
                : withClasses;
    }

    private void enter(JobRecord task, Totals account) {
        if (task.status == JobRecord.Status.COMPLETED) {
            account.add(1, task.service, task.waited, task.waited);
        } else if (task.status == JobRecord.Status.UNFINISHED) {
            account.served += Math.max(0, Math.min(task.service, task.attained(latest - task.origin)));
        }
    }

    /** The busiest tasks, and then the others as one. */
    private List<List<Object>> taskRows(double total) {
        List<Map.Entry<String, Totals>> tasks = new ArrayList<>(byTask.entrySet());
        tasks.sort(Comparator.comparingDouble(task -> -task.getValue().served));
        List<List<Object>> rows = new ArrayList<>();
        Totals others = new Totals();
        for (Map.Entry<String, Totals> task : tasks) {
            Totals account = task.getValue();
            if (rows.size() < LISTED_TASKS) {
                rows.add(row(account.label, account, total, recorded == null ? 0 : recorded.taskWait(task.getKey())));
            } else {
                others.add(account.jobs, account.served, account.waited, account.longestWait);
            }
        }
        if (tasks.size() > LISTED_TASKS) {
            rows.add(row("(" + (tasks.size() - LISTED_TASKS) + " others)", others, total, Double.NaN));
        }
        return rows;
    }

    private List<Object> row(String name, Totals account, double total, double recordedWait) {
        List<Object> cells = List.of(
                name,
                account.jobs,
                account.served,
                account.served / total,
                account.waited / (double) account.jobs,
                account.longestWait,
                recordedWait);
        return shown(cells);
    }

    private Table table(String key, String title, String subject, List<List<Object>> rows) {
        List<Table.Column> columns = List.of(
                new Table.Column(subject, subject, Unit.TEXT),
                new Table.Column("jobs", "jobs", Unit.COUNT),
                new Table.Column("service", "service", Unit.SECONDS),
                new Table.Column("share", "CPU share", Unit.SHARE),
                new Table.Column("meanWait", "mean wait", Unit.SECONDS),
                new Table.Column("maxWait", "max wait", Unit.SECONDS),
                new Table.Column("recordedWait", "recorded mean wait", Unit.SECONDS));
        return new Table(key, title, shown(columns), rows);
    }

    /** The last column is there only if the trace recorded waits. */
    private <T> List<T> shown(List<T> cells) {
        return recorded == null ? cells.subList(0, cells.size() - 1) : cells;
    }
}
