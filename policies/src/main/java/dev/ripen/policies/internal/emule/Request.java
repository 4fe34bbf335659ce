package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;
import java.util.LinkedHashSet;
import java.util.Set;

/** A job's place in an {@link UploadQueue}. Its line is its score. */
final class Request extends Tournament.Line {
    final Job job;
    final Account account;

    /** When its wait began; for one that was refused, when it asks again. */
    double entered;

    /** Credit x file priority. */
    double weight;

    /** The waiting that its credit is worth under the additive rule. */
    double headStart;

    Request(Job job, Account account) {
        this.job = job;
        this.account = account;
    }

    /** One peer's bytes, and its requests that are present. */
    static final class Account {
        final Set<Request> requests = new LinkedHashSet<>(2);
        double received;
        double sent;

        Account(Balance opening) {
            received = opening.received();
            sent = opening.sent();
        }
    }
}
