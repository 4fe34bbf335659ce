package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.program.RtAppFile;
import dev.ripen.traces.internal.program.TaskProgram;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The tasks of an rt-app file. Each entry is a class, and a job is one burst of one of its threads. */
public record ProgramTraffic(RtAppFile file, double timerSlack) implements Traffic {
    /** The kernel's default, in seconds. */
    public static final double USUAL_SLACK = 50e-6;

    private static final double USUAL_RUN = 1e-3;

    @Override
    public List<String> classes() {
        return file.tasks().stream().map(TaskProgram::name).toList();
    }

    @Override
    public Workload workload(long seed) {
        return file.workload(timerSlack, seed);
    }

    @Override
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        double run = file.tasks().stream()
                .flatMap(TaskProgram::events)
                .filter(event -> event.time() > 0
                        && (event.kind() == TaskProgram.Kind.RUN || event.kind() == TaskProgram.Kind.RUNTIME))
                .mapToDouble(TaskProgram.Event::time)
                .average()
                .orElse(USUAL_RUN);
        return new RunConfig.WorkloadEstimate(
                run,
                1e-9,
                1,
                Double.isFinite(file.duration()) ? (long) Math.ceil(file.duration() * servers / run) : jobs);
    }

    @Override
    public boolean finite() {
        return true;
    }

    @Override
    public boolean reactive() {
        return true;
    }

    @Override
    public boolean divisible() {
        return false;
    }

    @Override
    public Map<TaskAttributes, String> attributes() {
        Map<TaskAttributes, String> all = new LinkedHashMap<>();
        file.tasks()
                .forEach(task -> task.phases()
                        .forEach(phase ->
                                all.putIfAbsent(phase.attributes(), task.place() + ": task '" + task.name() + "'")));
        return all;
    }

    /** The CPUs that its deadline tasks reserve. */
    public double reserved() {
        return file.tasks().stream()
                .mapToDouble(task ->
                        task.instances() * task.phases().get(0).attributes().bandwidth())
                .sum();
    }

    @Override
    public Optional<CpuShareCollector> shares() {
        return Optional.of(new CpuShareCollector(classes(), true, null, file.duration()));
    }

    @Override
    public Map<String, Object> policyDefaults() {
        Map<String, Object> defaults = new LinkedHashMap<>(Map.of("nice", byClass(TaskProgram::nice)));
        defaults.put("slice", byClass(TaskProgram::slice));
        defaults.values().removeIf(Map.of()::equals);
        return defaults;
    }

    @Override
    public List<String> notes() {
        return List.of("A job is one burst of a thread: it lasts until the thread blocks, yields or reaches a timer.");
    }

    private Map<String, Double> byClass(ToDoubleFunction<TaskProgram> value) {
        Map<String, Double> values = new LinkedHashMap<>();
        file.tasks().forEach(task -> values.put(task.name(), value.applyAsDouble(task)));
        // The entry named default covers the other classes, so zeros may go only if it is one of them.
        if (values.getOrDefault("default", 0.0) == 0) {
            values.values().removeIf(number -> number == 0);
        }
        return values;
    }
}
