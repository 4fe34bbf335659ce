package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.support.TaskStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pulls waiting ordinary tasks from the busiest CPU: to a CPU that is about to idle, and to each from time to time. */
final class LoadBalancer {
    /** A task that ran this recently is left in its cache, until balancing has failed twice. */
    private static final double CACHE_HOT = 0.5e-3;

    private static final double PINNED_INTERVAL = 0.512;

    /** How many tasks of one CPU are looked at. */
    private static final int MOST_SCANNED = 32;

    private final Machine machine;
    private final Rules rules;
    private double nextTick = Double.POSITIVE_INFINITY;

    /**
     * What differs between kernels. Times are seconds.
     *
     * @param busyFactor multiplies the interval on a CPU that has a task
     * @param threshold the ratio of loads that is an imbalance
     * @param averaged whether loads are decaying averages, and not the weights of the moment
     */
    record Rules(
            double tick,
            double leastInterval,
            double mostInterval,
            int busyFactor,
            double threshold,
            boolean averaged) {
        static final Rules O1 = new Rules(1e-3, 1e-3, 4e-3, 64, 1.25, false);

        static Rules fair(int cpus) {
            return new Rules(4e-3, 1e-3 * cpus, 2e-3 * cpus, 16, 1.17, true);
        }
    }

    LoadBalancer(Machine machine, Rules rules) {
        this.machine = machine;
        this.rules = rules;
        Arrays.stream(machine.cpus).forEach(cpu -> cpu.interval = rules.leastInterval);
    }

    void balance(double now) {
        double first = Double.POSITIVE_INFINITY;
        for (int index = machine.newlyIdle.nextSetBit(0); index >= 0; index = machine.newlyIdle.nextSetBit(index + 1)) {
            Cpu cpu = machine.cpus[index];
            Cpu busiest = cpu.tasks() == 0 ? busiest(cpu, now) : null;
            if (busiest != null) {
                pull(busiest, cpu, 1, 0, now);
            }
            first = Math.min(first, due(cpu));
        }
        machine.newlyIdle.clear();
        if (machine.crowded.isEmpty()) {
            nextTick = Double.POSITIVE_INFINITY;
            return;
        }
        if (now >= nextTick) {
            for (Cpu cpu : machine.cpus) {
                if (due(cpu) <= now + rules.tick / 2) {
                    periodic(cpu, now);
                }
            }
        }
        if (now >= nextTick || nextTick == Double.POSITIVE_INFINITY) {
            nextTick = Double.POSITIVE_INFINITY;
            for (Cpu cpu : machine.cpus) {
                first = Math.min(first, due(cpu));
            }
        }
        if (first < nextTick) {
            nextTick = Math.min(
                    nextTick,
                    rules.tick * Math.max(Math.rint(first / rules.tick), Math.floor(now / rules.tick + 1e-6) + 1));
        }
    }

    double next() {
        return nextTick;
    }

    private double due(Cpu cpu) {
        return cpu.lastBalance + Math.max(rules.tick, cpu.interval * (cpu.tasks() > 0 ? rules.busyFactor : 1));
    }

    private void periodic(Cpu cpu, double now) {
        cpu.lastBalance = now;
        Cpu busiest = busiest(cpu, now);
        int count = 0;
        double imbalance = 0;
        if (busiest != null && (cpu.tasks() == 0 || (rules.averaged && !cpu.full(now)))) {
            count = cpu.tasks() == 0 || busiest.overloaded(now) ? (busiest.tasks() - cpu.tasks()) / 2 : 0;
        } else if (busiest != null && (!rules.averaged || busiest.overloaded(now))) {
            double own = load(cpu, now);
            double most = load(busiest, now);
            double mean = Arrays.stream(machine.cpus)
                    .mapToDouble(other -> load(other, now))
                    .average()
                    .orElseThrow();
            boolean enough = most > rules.threshold * own || (rules.averaged && !cpu.overloaded(now));
            imbalance = enough ? Math.min(most - mean, mean - own) : 0;
        }
        if (busiest != null && (count > 0 || imbalance >= 1)) {
            cpu.failures = pull(busiest, cpu, count, imbalance, now) ? 0 : cpu.failures + 1;
            cpu.interval = rules.leastInterval;
        } else {
            boolean pinned = busiest == null && machine.crowded.stream().anyMatch(index -> index != cpu.index);
            cpu.failures = 0;
            cpu.interval = Math.min(
                    2 * cpu.interval, pinned ? Math.max(PINNED_INTERVAL, rules.mostInterval) : rules.mostInterval);
        }
    }

    private double load(Cpu cpu, double now) {
        return rules.averaged ? cpu.load.at(now) : cpu.load.input();
    }

    /** Of the CPUs with a waiting task that may come here, the one with the most load; an overloaded one before any other. */
    private @Nullable Cpu busiest(Cpu puller, double now) {
        Cpu best = null;
        double most = Double.NEGATIVE_INFINITY;
        for (int index = machine.crowded.nextSetBit(0); index >= 0; index = machine.crowded.nextSetBit(index + 1)) {
            Cpu cpu = machine.cpus[index];
            double busy = rules.averaged && !cpu.overloaded(now) ? -1.0 / cpu.tasks() : load(cpu, now);
            if (busy > most && index != puller.index && !movable(cpu, puller, 1).isEmpty()) {
                best = cpu;
                most = busy;
            }
        }
        return best;
    }

    private static List<Task> movable(Cpu from, Cpu to, int most) {
        List<Task> found = new ArrayList<>(2);
        for (int i = 0; i < from.fair.size() && found.size() < most; i++) {
            Task task = from.fair.get(i);
            if (task.waits() && task.attributes.allows(to.index)) {
                found.add(task);
            }
        }
        return found;
    }

    /** Takes so many tasks, or else so much load. Each failure halves the load that a task seems to have. */
    private boolean pull(Cpu from, Cpu to, int count, double load, double now) {
        TaskStates policy = machine.queues.taskStates(from.index);
        double left = count > 0 ? count : load;
        boolean moved = false;
        List<Task> candidates = movable(from, to, MOST_SCANNED);
        if (candidates.size() > 1) {
            candidates.sort(Comparator.<Task>comparingInt(one -> policy.migrationRank(one.job()))
                    .thenComparingDouble(one -> rules.averaged ? one.lastRan : -one.lastRan));
        }
        for (Task task : candidates) {
            double size = count > 0 ? 1 : Math.max(1, rules.averaged ? task.load.at(now) : task.weight);
            boolean hot = now - task.lastRan < CACHE_HOT && to.failures < 2;
            if (left > 0 && from.tasks() > 1 && !hot && Math.scalb(size, rules.averaged ? -to.failures : 0) <= left) {
                machine.migrate(task, to.index, now);
                left -= size;
                moved = true;
            }
        }
        return moved;
    }
}
