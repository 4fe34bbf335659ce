package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;

/** Where Linux puts a task that becomes runnable, on CPUs that share one cache. docs/reference/linux.md gives the rules. */
final class WakeUpRules {
    private final Machine machine;
    private double scanLimitSetAt = Double.NEGATIVE_INFINITY;
    private int scanLimit;

    WakeUpRules(Machine machine) {
        this.machine = machine;
    }

    int cpuFor(Task task, double now) {
        int previous = task.cpu;
        boolean mayStay = previous != JobRecord.NO_SERVER && task.attributes.allows(previous);
        if (task.realTime()) {
            int lowest = leastUrgent(task);
            return mayStay
                            && (takesOver(task, machine.cpus[previous])
                                    || machine.cpus[lowest].urgency() <= task.urgency())
                    ? previous
                    : lowest;
        }
        if (!mayStay) {
            return idlest(task, now);
        }
        if (task.lastRan == now
                || (task.owner != null && machine.queues.taskStates(previous).stillQueued(task.owner, now))) {
            return previous;
        }
        int recent = task.recentCpu;
        task.recentCpu = previous;
        int target = target(task, now);
        if (idleFor(task, target)) {
            return target;
        }
        if (idleFor(task, previous)) {
            return previous;
        }
        if (idleFor(task, recent)) {
            return recent;
        }
        int limit = Math.min(machine.cpus.length - 1, scanLimit(now));
        for (int step = 1; step <= limit; step++) {
            int cpu = (target + step) % machine.cpus.length;
            if (idleFor(task, cpu)) {
                return cpu;
            }
        }
        return target;
    }

    /** The allowed CPU whose most urgent task is the least so. */
    int leastUrgent(Task task) {
        Cpu best = null;
        for (Cpu cpu : machine.cpus) {
            best = task.attributes.allows(cpu.index) && (best == null || cpu.urgency() > best.urgency()) ? cpu : best;
        }
        return Objects.requireNonNull(best).index;
    }

    /** A real-time task preempts on its own CPU, unless an equal, a higher or a pinned real-time task is there. */
    private static boolean takesOver(Task task, Cpu cpu) {
        return cpu.urgency() > task.urgency()
                && cpu.realTime.stream()
                        .map(other -> other.attributes.cpus())
                        .noneMatch(mask -> mask != null && mask.cardinality() == 1);
    }

    /** A timer fires on the task's own CPU. A waker draws the task to its CPU if that evens the loads. */
    private int target(Task task, double now) {
        int waker = task.job().wakerCpu;
        if (waker < 0 || waker == task.cpu || !task.attributes.allows(waker) || machine.cpus[task.cpu].tasks() == 0) {
            return task.cpu;
        }
        double load = task.load.at(now);
        return 100 * (machine.cpus[waker].load.at(now) + load) < 108 * (machine.cpus[task.cpu].load.at(now) - load)
                ? waker
                : task.cpu;
    }

    /** The busier the machine, the fewer CPUs a wake-up inspects. The kernel works this out when it balances. */
    private int scanLimit(double now) {
        int count = machine.cpus.length;
        if (Math.abs(now - scanLimitSetAt) >= count * 1e-3) {
            double scaled = 1.17
                    * Arrays.stream(machine.cpus)
                            .mapToDouble(cpu -> cpu.utilisation(now))
                            .sum()
                    / count;
            scanLimit = (int) Math.max(0, count * (1 - scaled * scaled));
            scanLimitSetAt = now;
        }
        return scanLimit;
    }

    private boolean idleFor(Task task, int cpu) {
        return cpu >= 0 && machine.cpus[cpu].available() && task.attributes.allows(cpu);
    }

    private int idlest(Task task, double now) {
        return Arrays.stream(machine.cpus)
                .filter(cpu -> task.attributes.allows(cpu.index))
                .min(Comparator.<Cpu>comparingDouble(cpu -> cpu.tasks() == 0 ? -1 : cpu.load.at(now))
                        .thenComparingInt(Cpu::tasks))
                .orElseThrow()
                .index;
    }
}
