package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Runs lists of jobs through an engine, for tests. */
public final class Rig {
    public static final List<String> CLASSES = List.of("x", "y", "z");

    /** A job to run. */
    public record Given(double arrival, double service, int classIndex, String owner) {
        public Given(double arrival, double service, int classIndex) {
            this(arrival, service, classIndex, null);
        }
    }

    /** What became of it. */
    public record Got(double start, double finish, double waited, int preemptions, JobRecord.Status status) {}

    private Rig() {}

    /** Jobs on a coarse grid, so that ties abound, a tenth of them of zero service, at a load of about 1. */
    public static List<Given> randomJobs(long seed, int count, int servers) {
        Random random = new Random(seed);
        List<Given> jobs = new ArrayList<>();
        double time = 0;
        for (int i = 0; i < count; i++) {
            double service = random.nextInt(10) == 0 ? 0 : (1 + random.nextInt(8 * servers)) / 2.0;
            int owner = random.nextInt(8);
            jobs.add(new Given(
                    time, service, owner < 6 ? owner % 3 : random.nextInt(3), owner < 7 ? "owner" + owner : null));
            time += random.nextInt(3) == 0 ? 0 : random.nextInt(12) / 2.0;
        }
        return jobs;
    }

    public static Map<String, Object> perClass(double x, double y, double z) {
        return Map.of("x", x, "y", y, "z", z);
    }

    public static RunConfig config(PolicyFactory policy, int servers, int capacity, List<Given> jobs) {
        RunConfig.WorkloadEstimate scale = new RunConfig.WorkloadEstimate(2, 1e-9, 1, jobs.size());
        return new RunConfig(
                CLASSES, servers, policy, () -> new TailDrop(capacity), () -> workload(jobs), scale, Long.MAX_VALUE);
    }

    public static RunConfig config(PolicySpec policy, int servers, List<Given> jobs) {
        return config(PolicyRegistry.builtIn().resolve(policy), servers, Integer.MAX_VALUE, jobs);
    }

    /** The fate of each job, in input order. */
    public static List<Got> run(Engine engine, RunConfig config, RunListeners listeners) {
        Map<Long, Got> got = new TreeMap<>();
        engine.run(config, listeners.onDeparture(task -> {
            Got job = new Got(
                    task.origin + task.start, task.origin + task.finish, task.waited, task.preemptions, task.status);
            assertThat(got.put(task.id, job)).as("job %d left twice", task.id).isNull();
        }));
        return List.copyOf(got.values());
    }

    public static List<Got> virtual(PolicySpec policy, int servers, List<Given> jobs) {
        return run(new VirtualEngine(), config(policy, servers, jobs), RunListeners.NONE);
    }

    /** As a trace does, it keeps whole seconds apart, so that the engine sets its clock back. */
    private static Workload workload(List<Given> jobs) {
        Iterator<Given> rest = jobs.iterator();
        Workload stream = into -> {
            if (!rest.hasNext()) {
                return false;
            }
            Given job = rest.next();
            into.base = Math.floor(job.arrival());
            into.offset = job.arrival() - into.base;
            into.service = job.service();
            into.classIndex = job.classIndex();
            into.owner = job.owner();
            return true;
        };
        return new Workload() {
            @Override
            public boolean next(JobSpec into) {
                return stream.next(into);
            }

            @Override
            public JobBlocks blocks() {
                return JobBlocks.of(stream);
            }
        };
    }
}
