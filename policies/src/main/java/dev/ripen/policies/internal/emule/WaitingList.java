package dev.ripen.policies.internal.emule;

import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.KineticTournament;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * The requests that wait for a slot, within the client's queue limit. One that is refused gathers no score, and asks
 * again at the client's interval. Those calls are played when the list is next used, each at its own time.
 */
final class WaitingList {
    private final KineticTournament<UploadRequest> queue = new KineticTournament<>(false);
    private final Set<UploadRequest> refused = new LinkedHashSet<>();
    private final double softLimit;
    private final double hardLimit;
    private final double interval;
    private int size;
    private double weights;
    private long entries;

    WaitingList(ClientRules rules, double limit) {
        softLimit = limit;
        hardLimit = rules == ClientRules.AMULE ? limit : limit + Math.max(Math.floor(limit / 4), 200);
        interval = rules == ClientRules.AMULE ? 1300 : 1740;
    }

    void add(UploadRequest request, double time) {
        catchUp(time);
        ask(request, time);
    }

    void remove(UploadRequest request, double now) {
        catchUp(now);
        if (!refused.remove(request)) {
            queue.withdraw(request);
            weights = --size == 0 ? 0 : weights - request.weight;
        }
        if (size == 0 && !refused.isEmpty()) {
            // No host leaves a slot idle beside a job, so an empty queue calls the next one in.
            UploadRequest next = refused.iterator().next();
            refused.remove(next);
            ask(next, now);
        }
    }

    /** Gives a request, waiting or not, its new terms. */
    void rescore(UploadRequest request, double weight, double slope, double headStart) {
        weights += request.entered() ? weight - request.weight : 0;
        request.weight = weight;
        request.slope = slope;
        request.headStart = headStart;
        request.start = request.entered - headStart;
        if (request.entered()) {
            queue.enter(request);
        }
    }

    UploadRequest best(double now) {
        catchUp(now);
        return queue.leader(now);
    }

    /** The best request stays the best until at least this time. */
    double nextChange(double now) {
        best(now);
        return refused.isEmpty()
                ? queue.nextChange()
                : Math.min(queue.nextChange(), refused.iterator().next().entered);
    }

    /** A request's score; below every score if it was refused. */
    double score(UploadRequest request, double now) {
        catchUp(now);
        return refused.contains(request) ? -1 : request.at(now);
    }

    /** Lets every refused request that is due by now ask again. */
    void catchUp(double now) {
        while (!refused.isEmpty()) {
            UploadRequest first = refused.iterator().next();
            if (first.entered > now + FloatTolerance.slack(now)) {
                return;
            }
            refused.remove(first);
            ask(first, first.entered);
        }
    }

    private void ask(UploadRequest request, double time) {
        if (size < softLimit || (size < hardLimit && request.weight * size >= weights * (1 - 1e-9))) {
            size++;
            weights += request.weight;
            request.entered = time;
            request.start = time - request.headStart;
            request.id = entries++;
            queue.enter(request);
        } else {
            request.entered = time + interval;
            refused.add(request);
        }
    }
}
