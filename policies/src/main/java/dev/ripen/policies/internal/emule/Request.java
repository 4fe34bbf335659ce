package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;

/** A job's place in an {@link UploadQueue}. Its line is its score. */
final class Request extends Tournament.Line {
    final Job job;
    final Account<Request> account;

    /** When its wait began; for one that was refused, when it asks again. */
    double entered;

    /** Credit x file priority. */
    double weight;

    /** The waiting that its credit is worth under the additive rule. */
    double headStart;

    Request(Job job, Account<Request> account) {
        this.job = job;
        this.account = account;
    }
}
