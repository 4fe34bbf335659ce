package dev.ripen.traces.internal.trace;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a trace says of the system that it was taken from: waits, and nice values. It is fixed once the trace is read. */
public final class RecordedStats {
    private static final class Mean {
        double sum;
        long count;

        void add(double value) {
            sum += value;
            count++;
        }
    }

    private final Map<Integer, Mean> classWaits = new HashMap<>();
    private final Map<String, Mean> taskWaits = new HashMap<>();
    private final Map<Integer, Map<Integer, Double>> serviceAtNice = new HashMap<>();

    private final Set<Integer> cpus = new HashSet<>();
    private long wideJobs;
    private long withCpuTime;
    private long withCpu;
    private int highestCpu = -1;
    private @Nullable WaitCauses causes;
    private int recoveredFor;

    RecordedStats() {}

    /** The mean over all the jobs that have a recorded wait; NaN if none has. */
    public double meanWait() {
        return classWaits.values().stream().mapToDouble(mean -> mean.sum).sum()
                / classWaits.values().stream()
                        .mapToDouble(mean -> (double) mean.count)
                        .sum();
    }

    /** The number of jobs that used more than one processor. */
    public long wideJobs() {
        return wideJobs;
    }

    /** The number of CPUs on which a kernel trace has events; 0 for another trace. */
    public int cpus() {
        return cpus.size();
    }

    /** The size of the FCFS pool for which the waits were worked out; 0 if the trace itself has them, or none. */
    public int recoveredFor() {
        return recoveredFor;
    }

    void recoveredFor(int servers) {
        recoveredFor = servers;
    }

    /** The number of jobs whose CPU time is known. */
    public long withCpuTime() {
        return withCpuTime;
    }

    /** The number of jobs whose CPU is known. */
    public long withCpu() {
        return withCpu;
    }

    /** The highest number of a CPU on which a job ran; negative if none is known. */
    public int highestCpu() {
        return highestCpu;
    }

    /** Nothing unless it is a trace of scheduler events. */
    public Optional<WaitCauses> causes() {
        return Optional.ofNullable(causes);
    }

    void addCauses(WaitCauses found) {
        causes = found;
    }

    void addUse(CpuUse use) {
        withCpuTime += Double.isNaN(use.time()) ? 0 : 1;
        withCpu += use.cpu() < 0 ? 0 : 1;
        highestCpu = Math.max(highestCpu, use.cpu());
    }

    void addWideJob() {
        wideJobs++;
    }

    void addCpus(RecordedStats other) {
        cpus.addAll(other.cpus);
        causes = other.causes;
    }

    void addCpu(int cpu) {
        cpus.add(cpu);
    }

    public boolean hasWaits() {
        return !classWaits.isEmpty();
    }

    /** The mean over those of a class's jobs that have a recorded wait; NaN if none has. */
    public double classWait(int classIndex) {
        return value(classWaits.get(classIndex));
    }

    public double taskWait(String owner) {
        return value(taskWaits.get(owner));
    }

    /** The nice value at which a class had most of its service; 0 if the trace has none. */
    public int nice(int classIndex) {
        return serviceAtNice.getOrDefault(classIndex, Map.of()).entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    int tasks() {
        return taskWaits.size();
    }

    boolean mixesNice() {
        return serviceAtNice.values().stream().anyMatch(levels -> levels.size() > 1);
    }

    void addWait(int classIndex, double wait) {
        classWaits.computeIfAbsent(classIndex, key -> new Mean()).add(wait);
    }

    void addBurst(TraceJob job, int nice) {
        serviceAtNice.computeIfAbsent(job.classIndex(), key -> new TreeMap<>()).merge(nice, job.service(), Double::sum);
        if (job.owner() != null) {
            Mean mean = taskWaits.computeIfAbsent(job.owner(), key -> new Mean());
            if (!Double.isNaN(job.waited())) {
                mean.add(job.waited());
            }
        }
    }

    private static double value(@Nullable Mean mean) {
        return mean == null ? Double.NaN : mean.sum / (double) mean.count;
    }
}
