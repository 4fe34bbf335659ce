package dev.ripen.traces.internal.trace;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a trace says of a job's use of the CPU.
 *
 * @param time the part of its service that was CPU time; NaN if that is not known
 * @param cpu on which it began; negative if that is not known
 * @param realTimePriority from 1 to 99, or 0 for an ordinary task
 */
public record CpuUse(double time, int cpu, int realTimePriority) {
    static final CpuUse UNKNOWN = new CpuUse(Double.NaN, -1, 0);

    private static final List<TaskAttributes> REAL_TIME = IntStream.rangeClosed(0, 99)
            .mapToObj(priority -> TaskAttributes.of(TaskAttributes.SchedulingClass.FIFO, priority))
            .toList();

    boolean known() {
        return cpu >= 0 || realTimePriority > 0 || !Double.isNaN(time);
    }

    void describe(JobSpec into) {
        into.cpuTime = Math.min(time, into.service);
        into.cpu = cpu;
        into.attributes = realTimePriority == 0 ? null : REAL_TIME.get(realTimePriority);
    }
}
