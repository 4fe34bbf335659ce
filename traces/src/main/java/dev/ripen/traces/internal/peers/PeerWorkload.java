package dev.ripen.traces.internal.peers;

import dev.ripen.traces.internal.Arrival;
import dev.ripen.traces.internal.Streams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.law.Distribution;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Peers that each keep one request at a server: all ask at time 0, and ask again once they have been served. */
public final class PeerWorkload implements Workload {
    /** A peer, by the name that owns its requests. */
    public record Member(String owner, int type) {}

    private final List<Member> members;
    private final DoubleSupplier openings;
    private final DoubleSupplier services;
    private final DoubleSupplier pauses;
    private int started;

    public PeerWorkload(List<Member> members, Distribution service, Distribution pause, long seed) {
        this.members = members;
        openings = service.sampler(Streams.of(seed, "first service"));
        services = service.sampler(Streams.of(seed, "service"));
        pauses = pause.sampler(Streams.of(seed, "pause"));
    }

    @Override
    public boolean next(Arrival into) {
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
    public boolean follow(Arrival completed, Arrival into) {
        describe((int) completed.tag, into);
        into.service = services.getAsDouble();
        into.offset = pauses.getAsDouble();
        return true;
    }

    private void describe(int peer, Arrival into) {
        into.tag = peer;
        into.owner = members.get(peer).owner;
        into.classIndex = members.get(peer).type;
    }
}
