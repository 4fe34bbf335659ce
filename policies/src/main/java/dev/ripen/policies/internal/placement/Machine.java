package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The CPUs of a Linux machine. It moves tasks on and off their queues, and keeps their loads and policies in step. */
final class Machine {
    final Cpu[] cpus;
    final PerQueueScheduler queues;

    /** The CPUs that have lost their last task since the last balancing, and those that have more than one. */
    final BitSet newlyIdle = new BitSet();

    final BitSet crowded = new BitSet();

    /** The runnable real-time tasks. */
    final List<Task> realTime = new ArrayList<>();

    Machine(PerQueueScheduler queues) {
        this.queues = queues;
        cpus = IntStream.range(0, queues.queues()).mapToObj(Cpu::new).toArray(Cpu[]::new);
    }

    /** A task that is on no queue becomes runnable on a CPU. The caller then gives its job to that queue. */
    void activate(Task task, int cpu, double now) {
        if (task.cpu == JobRecord.NO_SERVER) {
            task.load.add(task.weight, now);
        } else if (task.cpu != cpu) {
            leaveFor(task, cpu, now);
        }
        if (task.cpu != cpu) {
            cpus[cpu].load.add(task.load.at(now), now);
        }
        task.cpu = cpu;
        task.job().urgency = task.urgency();
        cpus[cpu].add(task, now);
        crowded.set(cpu, cpus[cpu].tasks() > 1);
        if (task.realTime()) {
            realTime.add(task);
        }
    }

    void deactivate(Task task, double now) {
        Cpu cpu = cpus[task.cpu];
        cpu.remove(task, now);
        crowded.set(task.cpu, cpu.tasks() > 1);
        newlyIdle.set(task.cpu, cpu.tasks() == 0);
        if (task.realTime()) {
            realTime.remove(task);
        }
    }

    /** Takes a waiting task off its queue. */
    void hold(Task task, double now) {
        queues.hold(task.job(), now);
        deactivate(task, now);
        task.held = true;
    }

    void release(Task task, int cpu, double now) {
        task.held = false;
        activate(task, cpu, now);
        queues.release(task.job(), cpu, now);
    }

    void migrate(Task task, int cpu, double now) {
        hold(task, now);
        release(task, cpu, now);
    }

    private void leaveFor(Task task, int cpu, double now) {
        task.job().migrations++;
        cpus[task.cpu].load.add(-task.load.at(now), now);
        String owner = task.owner;
        Object state = owner == null ? null : queues.taskStates(task.cpu).detach(owner, now);
        if (owner != null && state != null) {
            queues.taskStates(cpu).attach(owner, state, now);
            queues.touch(task.cpu);
        }
    }
}
