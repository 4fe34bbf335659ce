package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.bandwidth.Budget;
import dev.ripen.policies.internal.bandwidth.ConstantBandwidthServer;
import dev.ripen.policies.internal.bandwidth.CpuBandwidth;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps each task off its CPU while one of its budgets is spent: its own reservation, or the quota of any of its groups. */
final class Throttling {
    private final Machine machine;

    /** The budgets that have tasks, each with those tasks. */
    private final Map<Budget, Set<Task>> users = new LinkedHashMap<>();

    /** The budgets that were spent at the last look. */
    private final Set<Budget> spent = new HashSet<>();

    private double lastLook;

    Throttling(Machine machine) {
        this.machine = machine;
    }

    private static List<Budget> budgets(Task task) {
        if (task.realTime() || task.group == null) {
            return task.reservation == null ? List.of() : List.of(task.reservation);
        }
        List<Budget> all = new ArrayList<>();
        for (ControlGroups.Node node = task.group; node != null; node = node.parent) {
            if (node.pool != null) {
                all.add(node.pool);
            }
        }
        return all;
    }

    void entered(Task task, double now) {
        account(now);
        budgets(task)
                .forEach(budget -> users.computeIfAbsent(budget, key -> new LinkedHashSet<>())
                        .add(task));
    }

    void left(Task task, double now) {
        account(now);
        for (Budget budget : budgets(task)) {
            users.computeIfPresent(budget, (key, tasks) -> tasks.remove(task) && tasks.isEmpty() ? null : tasks);
            if (!users.containsKey(budget)) {
                spent.remove(budget);
            }
        }
    }

    /** A task takes a CPU, or with -1 leaves one. */
    void draw(Task task, int cpus, double now) {
        budgets(task).forEach(budget -> budget.draw(cpus, now));
    }

    /** Holds the waiting tasks of spent budgets, and lets go of those whose budgets have all come back. */
    void update(double now) {
        if (users.isEmpty()) {
            return;
        }
        account(now);
        users.forEach((budget, tasks) -> {
            boolean out = budget.spent(now);
            if (out ? spent.add(budget) : spent.remove(budget) || budget instanceof ConstantBandwidthServer) {
                tasks.forEach(task -> review(task, now));
            } else if (out) {
                tasks.stream().filter(task -> !task.held).forEach(task -> review(task, now));
            }
        });
    }

    /** Puts one task on or off its queue, as its budgets say. */
    void review(Task task, double now) {
        boolean out = budgets(task).stream().anyMatch(budget -> budget.spent(now));
        if (task.held) {
            if (!out) {
                machine.release(task, task.cpu, now);
            }
        } else if (out && task.waits()) {
            machine.hold(task, now);
        } else if (!task.waits() && task.job().urgency != task.urgency()) {
            task.job().urgency = task.urgency();
            machine.queues.touch(task.cpu);
        }
    }

    /** A job that runs on a spent budget; or null. */
    @Nullable
    JobRecord overrunning() {
        if (spent.isEmpty()) {
            return null;
        }
        return users.entrySet().stream()
                .filter(entry -> spent.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .filter(task -> !task.waits())
                .map(Task::job)
                .findFirst()
                .orElse(null);
    }

    double next(double now) {
        double next = Double.POSITIVE_INFINITY;
        for (Budget budget : users.keySet()) {
            next = Math.min(next, budget.nextChange(now));
        }
        return Math.max(next, Math.nextUp(now));
    }

    /** The kernel sums throttled time over the CPUs on which a group has a task that is held. */
    private void account(double now) {
        for (Budget budget : now > lastLook ? spent : Set.<Budget>of()) {
            if (budget instanceof CpuBandwidth pool) {
                pool.throttled((now - lastLook)
                        * (double) users.getOrDefault(budget, Set.of()).stream()
                                .mapToInt(task -> task.cpu)
                                .distinct()
                                .count());
            }
        }
        lastLook = now;
    }
}
