package dev.ripen.policies.internal.placement;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.bandwidth.ConstantBandwidthServer;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The CPUs of a Linux machine, each a queue of one server under {@link SchedulingClasses}. It remembers tasks by their owner. A
 * job with no owner, or whose owner has a job present already, is a new task that ends with the job.
 */
public final class LinuxPlacement implements Placement {
    /** Whose rules move tasks among the CPUs. */
    public enum Kernel {
        /** Linux 6.12. */
        FAIR,
        /** Linux 2.6.22. */
        O1,
        /** None: each burst stays on the CPU that a trace recorded. */
        RECORDED
    }

    private static final int MOST_SLEEPERS = 200_000;

    private final Machine machine;
    private final WakeUpRules wakeUps;
    private final @Nullable LoadBalancer balancer;
    private final Throttling throttling;
    private final List<TaskAttributes> byClass;
    private final ControlGroups groups;
    private final Map<String, Task> named = new HashMap<>();
    private final IdentityHashMap<JobRecord, Task> present = new IdentityHashMap<>();

    /** The sum of all settings-back of the clock, which a sleeping task has not been told of. */
    private double rewound;

    /** The policy of one CPU: the real-time classes above {@code fair}. */
    public static Policy withClasses(Policy fair) {
        return new SchedulingClasses(fair);
    }

    /** {@code byClass} has the attributes of the jobs that bring none. */
    public LinuxPlacement(PerQueueScheduler queues, Kernel kernel, List<TaskAttributes> byClass, ControlGroups groups) {
        this.byClass = byClass;
        this.groups = groups;
        machine = new Machine(queues);
        wakeUps = new WakeUpRules(machine);
        throttling = new Throttling(machine);
        balancer = kernel == Kernel.RECORDED
                ? null
                : new LoadBalancer(
                        machine,
                        kernel == Kernel.O1 ? LoadBalancer.Rules.O1 : LoadBalancer.Rules.fair(queues.queues()));
    }

    @Override
    public int queueFor(JobRecord job, double now) {
        Task task = taskFor(job);
        task.attributes = job.attributes == null ? byClass.get(job.classIndex) : job.attributes;
        job.schedulingClass = task.attributes.kind();
        if (job.schedulingClass == TaskAttributes.SchedulingClass.DEADLINE) {
            task.reservation =
                    task.reservation == null ? new ConstantBandwidthServer(task.attributes) : task.reservation;
            if (task.lastRan != now) {
                task.reservation.wake(now);
            }
        }
        int weight = machine.queues.taskStates(0).weight(job);
        task.group = task.realTime() ? null : groups.of(job.classIndex);
        if (task.group != null) {
            task.group.add(weight);
        }
        job.groupShare = task.group == null ? 1 : task.group.share();
        task.weight = task.realTime() ? 0 : weight * job.groupShare;
        int cpu = balancer == null ? job.cpu : wakeUps.cpuFor(task, now);
        machine.activate(task, cpu, now);
        throttling.entered(task, now);
        return cpu;
    }

    @Override
    public void started(JobRecord job, double now) {
        Task task = taskOf(job);
        job.migratedFrom = task.ranOn == task.cpu ? JobRecord.NO_SERVER : task.ranOn;
        task.ranOn = task.cpu;
        if (task.group != null) {
            // The task's part of its groups is brought up to date whenever it is picked.
            double share = task.group.share();
            machine.cpus[task.cpu].reweigh(task, task.weight * share / job.groupShare, now);
            job.groupShare = share;
        }
        throttling.draw(task, 1, now);
    }

    @Override
    public void preempted(JobRecord job, double now) {
        Task task = taskOf(job);
        task.lastRan = now;
        throttling.draw(task, -1, now);
        if (task.group != null || task.reservation != null) {
            throttling.review(task, now);
        }
        if (task.held) {
            moveTasks(now);
        } else {
            pushRealTime(now);
        }
    }

    @Override
    public void left(JobRecord job, boolean ran, double now) {
        Task task = Objects.requireNonNull(present.remove(job));
        if (ran) {
            task.lastRan = now;
            throttling.draw(task, -1, now);
        }
        if (task.reservation != null && job.ending == JobSpec.Ending.YIELDED) {
            task.reservation.forfeit();
        }
        throttling.left(task, now);
        if (task.group != null) {
            task.group.add(-machine.queues.taskStates(0).weight(job));
        }
        if (!task.held) {
            machine.deactivate(task, now);
        }
        task.held = false;
        task.job = null;
        task.rewound = rewound;
    }

    @Override
    public void balance(double now) {
        throttling.update(now);
        moveTasks(now);
    }

    @Override
    public @Nullable JobRecord throttled(double now) {
        return throttling.overrunning();
    }

    @Override
    public double nextBalance(double now) {
        return Math.min(throttling.next(now), balancer == null ? Double.POSITIVE_INFINITY : balancer.next());
    }

    @Override
    public void rewind(double seconds) {
        rewound += seconds;
        Arrays.stream(machine.cpus).forEach(cpu -> cpu.rewind(seconds));
        groups.pools().values().forEach(pool -> pool.rewind(seconds));
    }

    private void moveTasks(double now) {
        pushRealTime(now);
        if (balancer != null) {
            balancer.balance(now);
        }
    }

    /** Moves each real-time task that must wait where it is to a CPU on which it would run, the most urgent first. */
    private void pushRealTime(double now) {
        if (balancer == null || machine.realTime.size() < 2 || machine.crowded.isEmpty()) {
            return;
        }
        for (Task task : machine.realTime.stream()
                .filter(Task::waits)
                .sorted(Comparator.comparingDouble(one -> one.job().urgency))
                .toList()) {
            Task first = Collections.min(
                    machine.cpus[task.cpu].realTime,
                    Comparator.<Task>comparingDouble(one -> one.job().urgency).thenComparing(Task::waits));
            int target = wakeUps.leastUrgent(task);
            if (!first.equals(task) && machine.cpus[target].urgency() > task.job().urgency) {
                machine.migrate(task, target, now);
            }
        }
    }

    private Task taskOf(JobRecord job) {
        return Objects.requireNonNull(present.get(job));
    }

    private Task taskFor(JobRecord job) {
        Task task = job.owner == null ? null : named.get(job.owner);
        if (task == null || task.job != null) {
            boolean first = task == null && job.owner != null;
            task = new Task();
            if (first) {
                if (named.size() >= present.size() + MOST_SLEEPERS) {
                    named.values().removeIf(other -> other.job == null);
                }
                task.owner = job.owner;
                named.put(job.owner, task);
            }
        } else if (rewound != task.rewound) {
            task.rewind(rewound - task.rewound);
        }
        task.job = job;
        present.put(job, task);
        return task;
    }
}
