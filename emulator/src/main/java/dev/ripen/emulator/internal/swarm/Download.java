package dev.ripen.emulator.internal.swarm;

import dev.ripen.policies.internal.dispatch.JobRecord;

/** One peer's request for one file. The object serves for the peer's next request too. */
final class Download extends JobRecord {
    final int peer;

    /** Its place among all outstanding requests. */
    final int place;

    /** The time that it spent at holders which then left. */
    double lost;

    /** When it was last handed to the lookup service. */
    double asked;

    Download(int peer, int place) {
        this.peer = peer;
        this.place = place;
    }
}
