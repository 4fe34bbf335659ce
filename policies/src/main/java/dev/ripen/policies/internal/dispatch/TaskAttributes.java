package dev.ripen.policies.internal.dispatch;

import dev.ripen.policies.Job;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a task asks Linux to schedule it.
 *
 * @param priority of a real-time task, from 1 to 99; higher goes first
 * @param runtime the budget of a deadline task, in seconds like its {@code deadline} and {@code period}
 * @param cpus those on which it may run, which must not be changed; null for all
 */
public record TaskAttributes(
        SchedulingClass kind,
        int priority,
        double runtime,
        double deadline,
        double period,
        @Nullable BitSet cpus) {
    public static final TaskAttributes USUAL = of(SchedulingClass.OTHER, 0);

    /** The kernel's scheduling policies, by their names without {@code SCHED_}. */
    public enum SchedulingClass {
        DEADLINE,
        FIFO,
        RR,
        OTHER,
        BATCH,
        IDLE;

        public boolean realTime() {
            return this == DEADLINE || this == FIFO || this == RR;
        }

        /** That of a job as a policy sees it. */
        public static SchedulingClass of(Job job) {
            return job instanceof JobRecord record ? record.schedulingClass : OTHER;
        }
    }

    public static TaskAttributes of(SchedulingClass kind, int priority) {
        return new TaskAttributes(kind, priority, 0, 0, 0, null);
    }

    public TaskAttributes on(@Nullable BitSet allowed) {
        return new TaskAttributes(kind, priority, runtime, deadline, period, allowed);
    }

    public boolean allows(int cpu) {
        return cpus == null || cpus.get(cpu);
    }

    /** The share of a CPU that it reserves. */
    public double bandwidth() {
        return kind == SchedulingClass.DEADLINE ? runtime / period : 0;
    }

    /** Why the kernel would refuse these attributes on so many CPUs. */
    public Optional<String> refusal(int machine) {
        if (cpus != null && cpus.isEmpty()) {
            return Optional.of("cpus is empty; list at least one, or leave it out");
        }
        if (cpus != null && cpus.length() > machine) {
            return Optional.of("there is no CPU " + (cpus.length() - 1) + ", as the machine has " + machine
                    + " and they count from 0; give more servers");
        }
        if (kind != SchedulingClass.DEADLINE) {
            return Optional.of("a real-time priority must be from 1 to 99")
                    .filter(rule -> kind.realTime() && (priority < 1 || priority > 99));
        }
        if (!(runtime > 0 && runtime <= deadline && deadline <= period && period >= 100e-6 && period <= 4.2)) {
            return Optional.of(
                    "a deadline task needs 0 < dl-runtime <= dl-deadline <= dl-period, and a period from 100 us to 4.2 s");
        }
        return Optional.of("a deadline task must be allowed on every CPU; leave cpus out")
                .filter(rule -> cpus != null && cpus.cardinality() < machine);
    }
}
