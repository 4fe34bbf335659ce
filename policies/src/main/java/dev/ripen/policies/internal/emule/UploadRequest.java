package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.KineticTournament;

/** A job's place in an {@link EmuleClientPolicy}. Its score at time t is {@code slope * (t - start)}. */
final class UploadRequest extends KineticTournament.Line {
    final Job job;
    final PeerCredit<UploadRequest> account;

    /** When its wait began; for one that was refused, when it asks again. */
    double entered;

    /** Credit x file priority. */
    double weight;

    /** The waiting that its credit is worth under the additive rule. */
    double headStart;

    UploadRequest(Job job, PeerCredit<UploadRequest> account) {
        this.job = job;
        this.account = account;
    }
}
