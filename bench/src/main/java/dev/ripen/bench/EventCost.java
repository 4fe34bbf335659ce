package dev.ripen.bench;

import dev.ripen.emulator.internal.core.ArrivalStream;
import dev.ripen.emulator.internal.core.JobRecordPool;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.ClosedWorkload;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** JMH: one instant of a closed queue on one server. JMH needs this class to be public; nothing else uses it. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class EventCost {
    private static final ClassMix MIX = new ClassMix(Stream.of("c1", "c2", "c3", "c4")
            .map(name -> new ClassMix.Part(name, 1, new Exponential(1e-3)))
            .toList());

    /** Coefficients that tell the classes apart, for each key that a policy may have. */
    private static final Map<String, Object> SETTINGS = Map.of(
            "b", Map.of("c1", 1, "c2", 2, "c3", 4, "c4", 10),
            "credit", Map.of("c1", 1, "c2", 2, "c3", 4, "c4", 10),
            "level", Map.of("c1", 1, "c2", 2, "c3", 4, "c4", 10),
            "nice", Map.of("c1", 5, "c2", 0, "c3", -1, "c4", -5),
            "a", Map.of("c1", 120, "c2", 115, "c3", 112, "c4", 111),
            "favoured", "c4",
            "preemptive", true);

    @Param("fcfs")
    String policy;

    @Param({"1000", "1000000"})
    int waiting;

    private final JobRecordPool pool = new JobRecordPool();
    private Station station;
    private ArrivalStream arrivalStream;
    private double next = Double.POSITIVE_INFINITY;

    /** Fills the queue. */
    @Setup
    public void fill() {
        PolicyFactory factory = PolicyRegistry.builtIn().resolve(PolicySpec.of(policy));
        for (Map.Entry<String, Object> setting : SETTINGS.entrySet()) {
            factory = factory.type().keys().containsKey(setting.getKey())
                    ? factory.with(setting.getKey(), setting.getValue())
                    : factory;
        }
        station =
                Station.of(factory, factory.make(MIX.names(), 1, 2.5e-4).policy(), 1, new TailDrop(waiting + 1), null);
        Workload workload = new ClosedWorkload(MIX, waiting + 1, 1);
        arrivalStream = new ArrivalStream(workload, pool.streamOf(workload), pool::take);
        instant();
        // Otherwise the first collection, which moves the whole queue, would be charged to the events.
        System.gc();
    }

    /** Completions, arrivals and the pick. */
    @Benchmark
    public double instant() {
        double now = arrivalStream.nextInstant(next);
        for (JobRecord done = station.pollFinished(now); done != null; done = station.pollFinished(now)) {
            arrivalStream.left(done, Outcome.COMPLETED, now);
            pool.give(done);
        }
        while (arrivalStream.due(now)) {
            station.offer(arrivalStream.take(), now);
        }
        next = station.decide(now);
        return next;
    }
}
