package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;
import java.util.LinkedHashSet;
import java.util.Set;

/** The bytes that a server has exchanged with one peer, and what the peer has waiting there. */
final class PeerCredit<T> {
    final Set<T> entries = new LinkedHashSet<>(2);

    private double received;
    private double sent;

    /** An account that opens with the balance of a job's owner, or else with that of its class. */
    PeerCredit(Job job, ScoreSettings terms) {
        Balance usual = terms.balance(job.classIndex());
        Balance opening =
                job.owner() == null ? usual : Balance.named(job.owner()).orElse(usual);
        received = opening.received();
        sent = opening.sent();
    }

    /** Books the bytes of a turn that ends now. */
    void book(Job served, ScoreSettings terms, double now) {
        double bytes = terms.rate * (now - served.runningSince());
        sent += bytes;
        received += bytes * terms.gives[served.classIndex()];
    }

    double credit(ClientRules rules) {
        return rules.credit(received, sent);
    }
}
