package dev.ripen.bench;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.emule.Balance;
import dev.ripen.policies.internal.emule.ClientRules;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The swarm's speed and memory, and eMule's pick against a scan of the queue. */
final class SwarmSpeed implements Benchmark {
    private static final String SWARM = """
            system: swarm
            peers: 10000
            files: 40
            copies: 5
            requests: 10
            buffer: 250
            classes:
              b1: {service: {type: exponential, mean: 1}}
              b2: {service: {type: exponential, mean: 1}}
              b4: {service: {type: exponential, mean: 1}}
              b10: {service: {type: exponential, mean: 1}}
            policy: {type: proportional, b: {b1: 1, b2: 2, b4: 4, b10: 10}}
            run: {jobs: 10000000}
            """;
    private static final int WAITING = 5000;
    private static final int PICKS = 200_000;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx768m");
    }

    @Override
    public void run(Report report) {
        report.atMost("10 million downloads, 10,000 peers, 200 holders, heap of 768 MB", seconds(), 30, "s");
        report.atMost("the same with every peer a holder", seconds("copies=250"), 30, "s");
        double small = liveMegabytes(10_000);
        double large = liveMegabytes(100_000);
        report.figure("live heap, 10,000 peers", small, "MB");
        report.atMost("live heap, 100,000 peers, against 10,000", large / small, 10, "times");
        double[] ratios = Stream.generate(() -> scanNanos() / pickNanos())
                .limit(3)
                .mapToDouble(ratio -> ratio)
                .toArray();
        report.atLeast(
                "a pick among 5,000 distinct credits, against a scan", ReferenceScenario.median(ratios), 5, "times");
    }

    private static double seconds(String... changes) {
        return ReferenceScenario.read(SWARM, changes)
                .run(EngineKind.VIRTUAL, RunListeners.NONE)
                .outcome()
                .elapsed();
    }

    private static double liveMegabytes(int peers) {
        AtomicLong used = new AtomicLong();
        ReferenceScenario.read(SWARM, "peers=" + peers, "copies=" + peers / 2000, "run.jobs=1000000")
                .run(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(job -> {
                    if (job.id == 900_000) {
                        System.gc();
                        used.set(Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory());
                    }
                }));
        return (double) used.get() / 1e6;
    }

    /** What a peer has given: enough for a credit between 3.4 and 10 that no other has. */
    private static double received(int peer) {
        return 1e7 + 18_000.0 * peer;
    }

    /** Each second the best peer is picked, and asks again. */
    private static double pickNanos() {
        PolicySpec spec = PolicySpec.of("emule").with("rules", "emule");
        Policy policy = PolicyRegistry.builtIn()
                .resolve(spec)
                .make(List.of("all"), 1, 1)
                .policy();
        for (int peer = 0; peer < WAITING; peer++) {
            JobRecord job = new JobRecord();
            job.owner = new Balance(received(peer), 0).owner("peer" + peer);
            job.arrive(peer, 0);
            policy.add(job, 0);
        }
        long began = System.nanoTime();
        for (int now = 1; now <= PICKS; now++) {
            JobRecord job = (JobRecord) policy.pick(now);
            job.arrive(job.id, now);
            policy.requeue(job, now);
        }
        return (double) (System.nanoTime() - began) / PICKS;
    }

    /** The same, by the fastest scan: over flat arrays, with the credits worked out beforehand. */
    private static double scanNanos() {
        double[] slope = IntStream.range(0, WAITING)
                .mapToDouble(peer -> ClientRules.EMULE.credit(received(peer), 0))
                .toArray();
        double[] entered = new double[WAITING];
        long began = System.nanoTime();
        for (int now = 1; now <= PICKS; now++) {
            int best = 0;
            double highest = -1;
            for (int peer = 0; peer < WAITING; peer++) {
                double score = slope[peer] * (now - entered[peer]);
                if (score > highest) {
                    highest = score;
                    best = peer;
                }
            }
            entered[best] = now;
        }
        return (double) (System.nanoTime() - began) / PICKS;
    }
}
