package dev.ripen.analysis.internal.swarm;

import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.peers.PeerWorkload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.List;
import java.util.Map;

/**
 * A fixed population of peers that queue at one client.
 *
 * @param rate the bytes that a slot sends per second
 */
public record PeerTraffic(
        List<String> classes,
        List<PeerWorkload.Member> members,
        Distribution service,
        Distribution pause,
        double rate,
        List<String> notes)
        implements Traffic {
    @Override
    public Workload workload(long seed) {
        return new PeerWorkload(members, service, pause, seed);
    }

    @Override
    public RunConfig.WorkloadEstimate scale(int servers, long jobs) {
        return RunConfig.WorkloadEstimate.of(new ClassMix(List.of(new ClassMix.Part("peers", 1, service))), 1, jobs);
    }

    @Override
    public boolean paced() {
        return pause.mean() > 0;
    }

    @Override
    public boolean reactive() {
        return true;
    }

    @Override
    public Map<String, Object> policyDefaults() {
        return Map.of("rate", rate);
    }
}
