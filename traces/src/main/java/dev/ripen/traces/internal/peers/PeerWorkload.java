package dev.ripen.traces.internal.peers;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.policies.internal.dispatch.Outcome;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Peers that each keep one request at a server: all ask at time 0, and ask again once they have been served. */
public final class PeerWorkload implements Workload {
    /** A peer, by the name that owns its requests. */
    public record Member(String owner, int classIndex) {}

    private final List<Member> members;
    private final DoubleSupplier openings;
    private final DoubleSupplier services;
    private final DoubleSupplier pauses;
    private int started;

    public PeerWorkload(List<Member> members, Distribution service, Distribution pause, long seed) {
        this.members = members;
        openings = service.sampler(RandomStreams.of(seed, "first service"));
        services = service.sampler(RandomStreams.of(seed, "service"));
        pauses = pause.sampler(RandomStreams.of(seed, "pause"));
    }

    @Override
    public boolean next(JobSpec into) {
        if (started == members.size()) {
            return false;
        }
        into.base = 0;
        into.offset = 0;
        into.service = openings.getAsDouble();
        describe(started++, into);
        return true;
    }

    @Override
    public void left(JobSpec job, Outcome outcome, Followers followers) {
        if (outcome == Outcome.COMPLETED) {
            JobSpec next = followers.after(pauses.getAsDouble());
            describe((int) job.tag, next);
            next.service = services.getAsDouble();
        }
    }

    private void describe(int peer, JobSpec into) {
        into.tag = peer;
        into.owner = members.get(peer).owner;
        into.classIndex = members.get(peer).classIndex;
    }
}
