package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Where a limit on CPU time holds more, or less, than its user may think. */
final class CpuLimitWarnings {
    private CpuLimitWarnings() {}

    static List<String> of(QueueSpec queue) {
        Topology topology = queue.topology();
        List<String> warnings = new ArrayList<>();
        topology.groups().stream()
                .flatMap(group -> group.classes().stream())
                .sorted()
                .filter(index -> topology.attributes().get(index).kind().realTime())
                .forEach(index -> warnings.add("The class " + queue.classes().get(index)
                        + " is real-time, so as in the kernel no group's weight or limit holds it."));
        if (topology.limit() != null) {
            unknownCpuTime(queue).ifPresent(warnings::add);
            if (queue.servers() == 1 && topology.limit().cpus() >= 1) {
                warnings.add("One thread can never reach this limit. Give the service's threads with " + Remedy.SERVERS
                        + ".");
            }
        }
        return warnings;
    }

    private static Optional<String> unknownCpuTime(QueueSpec queue) {
        Trace trace = queue.traffic().replay().map(TraceTraffic::trace).orElse(null);
        if (!Double.isNaN(queue.topology().cpuFraction())
                || queue.traffic().reactive()
                || (trace != null && trace.ofTasks())) {
            return Optional.empty();
        }
        if (trace == null || trace.recorded().withCpuTime() == 0) {
            return Optional.of(
                    "All of a job's service was taken for CPU time, which overstates throttling if jobs also wait for a database or the network. Give "
                            + Remedy.CPU_FRACTION + ", or a column of the trace with " + Remedy.COLUMNS + " cpu=NAME.");
        }
        long unknown = trace.summary().jobs() - trace.recorded().withCpuTime();
        return unknown == 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "For %,d of the jobs the trace has no CPU time, so all of their service was taken for it. %s gives another share.",
                        unknown,
                        Remedy.CPU_FRACTION));
    }
}
