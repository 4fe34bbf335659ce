package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.OwnerTable;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.RemembersOwners;
import dev.ripen.policies.internal.support.ShrinkingMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The upload queue of the real clients. A free slot goes to a friend, or else to the highest wait x credit x file
 * priority. A request whose turn ends goes back to the queue with a wait of zero.
 *
 * <p>Bytes are booked as a request leaves its slot, which rescores the other requests of its owner. Scores are not
 * truncated or cached, and a turn ends on time and not at the client's next poll.
 *
 * <p>Source: the clients at https://www.emule-project.net and https://www.amule.org; docs/reference/emule.md gives their rules.
 */
final class EmuleClientPolicy implements Policy, RemembersOwners, PolicyTraits.Declared {
    private static final double FRIEND_SCORE = 268_435_455;
    private static final double AMULE_RELEASE = 250;
    private static final double PROTECTED_TIME = 900;
    private static final double EVICTION_GAP = 6;
    private static final double DEFAULT_RATE = 3072;
    private static final double NEVER = Double.POSITIVE_INFINITY;

    private final ClientRules rules;
    private final ScoreSettings terms;
    private final boolean[] friend;
    private final boolean byScore;
    private final double turn;
    private final double headStart;
    private final int slots;
    private final WaitingList waiting;
    private final JobQueue friends = new JobQueue();
    private final ShrinkingMap<Long, UploadRequest> requests = new ShrinkingMap<>();
    private final OwnerTable<PeerCredit<UploadRequest>> accounts = new OwnerTable<>();

    private double nextEviction = Double.NEGATIVE_INFINITY;

    EmuleClientPolicy(ClientRules rules, Settings settings) {
        this.rules = rules;
        ScoreSettings.refuse(settings, "under the clients' rules", "preemptive");
        if (rules == ClientRules.AMULE) {
            ScoreSettings.refuse(settings, "in aMule", "full-chunks");
        }
        terms = new ScoreSettings(settings, DEFAULT_RATE);
        slots = settings.servers();
        waiting = new WaitingList(rules, settings.number("queue"));
        byScore = !settings.flag("full-chunks");
        double size = settings.has("turn-size") || !byScore ? settings.number("turn-size", rules.turnSize()) : NEVER;
        double time = settings.has("turn-time") || byScore || rules == ClientRules.AMULE
                ? settings.number("turn-time", 3600)
                : NEVER;
        turn = Math.min(size / terms.rate, time);
        headStart = settings.number("additive", 0);
        List<String> chosen = settings.classList("friends");
        friend = new boolean[settings.classes().size()];
        chosen.forEach(name -> friend[settings.classes().indexOf(name)] = true);
    }

    @Override
    public void boundOwners() {
        accounts.bound();
    }

    @Override
    public PolicyTraits traits() {
        return new PolicyTraits(Blocking.UNKNOWN, false, false, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        accounts.entered(job);
        UploadRequest request = new UploadRequest(job, account(job));
        requests.put(job.id(), request);
        request.account.entries.add(request);
        if (friend[job.classIndex()]) {
            friends.add(job.arrival(), job);
        } else {
            score(request);
            waiting.add(request, now);
        }
    }

    @Override
    public Job pick(double now) {
        if (!friends.isEmpty()) {
            return friends.removeFirst();
        }
        UploadRequest best = waiting.best(now);
        waiting.remove(best, now);
        return best.job;
    }

    @Override
    public void remove(Job job, double now) {
        UploadRequest request = forget(job);
        if (friend[job.classIndex()]) {
            friends.remove(job);
        } else {
            waiting.remove(request, now);
        }
    }

    @Override
    public void finished(Job job, double now) {
        book(forget(job), now);
    }

    @Override
    public void requeue(Job job, double now) {
        if (!due(job.runningSince() + turn, now)) {
            nextEviction = now + EVICTION_GAP;
        }
        UploadRequest request = request(job);
        book(request, now);
        waiting.add(request, now);
    }

    /** Of the holders whose turn is over, the one that has held its slot longest. */
    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        boolean spared = releasesSpared(running);
        Job victim = null;
        for (Job job : running) {
            if (due(turnEnd(job, spared, now), now) && (victim == null || seatedBefore(job, victim))) {
                victim = job;
            }
        }
        return victim;
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        boolean spared = releasesSpared(running);
        double next = NEVER;
        for (Job job : running) {
            next = Math.min(next, turnEnd(job, spared, now));
            double drop = job.runningSince() + PROTECTED_TIME;
            if (byScore && !due(drop, now)) {
                next = Math.min(next, drop);
            }
        }
        return byScore && friends.isEmpty() && next < NEVER ? Math.min(next, waiting.nextChange(now)) : next;
    }

    @Override
    public double priority(Job job, double now) {
        return friend[job.classIndex()] ? FRIEND_SCORE : waiting.score(request(job), now);
    }

    @Override
    public void rewind(double seconds) {
        nextEviction -= seconds;
    }

    /** When a holder must go, if the best waiting request and the holder's bonus stay as they are. */
    private double turnEnd(Job job, boolean releasesSpared, double now) {
        if (friend[job.classIndex()] || (releasesSpared && release(job))) {
            return NEVER;
        }
        double since = job.runningSince();
        if (!byScore) {
            return since + turn;
        }
        double overtaken = now;
        if (friends.isEmpty()) {
            double bonus = due(since + PROTECTED_TIME, now) ? PROTECTED_TIME : 2 * PROTECTED_TIME;
            UploadRequest best = waiting.best(now);
            overtaken = best.start + request(job).at(since + bonus) / best.slope;
        }
        return Math.min(since + turn, Math.max(overtaken, nextEviction));
    }

    private boolean release(Job job) {
        return terms.file[job.classIndex()] >= AMULE_RELEASE;
    }

    private boolean releasesSpared(List<? extends Job> running) {
        return rules == ClientRules.AMULE
                && running.stream()
                                .filter(job -> friend[job.classIndex()] || release(job))
                                .count()
                        <= slots / 2;
    }

    private static boolean seatedBefore(Job job, Job other) {
        double lead = other.runningSince() - job.runningSince();
        return Math.abs(lead) > FloatTolerance.slack(job.runningSince()) ? lead > 0 : job.id() < other.id();
    }

    private static boolean due(double time, double now) {
        return time <= now + FloatTolerance.slack(now);
    }

    private void score(UploadRequest request) {
        int classIndex = request.job.classIndex();
        double credit = Double.isNaN(terms.fixedCredit[classIndex])
                ? request.account.credit(rules)
                : terms.fixedCredit[classIndex];
        double weight = terms.file[classIndex] * credit;
        waiting.rescore(request, weight, headStart > 0 ? terms.file[classIndex] : weight, headStart * (credit - 1));
    }

    private void book(UploadRequest served, double now) {
        if (served.job.owner() == null) {
            return;
        }
        served.account.book(served.job, terms, now);
        waiting.catchUp(now);
        served.account.entries.forEach(this::score);
    }

    private PeerCredit<UploadRequest> account(Job job) {
        String owner = job.owner();
        return owner == null
                ? new PeerCredit<>(job, terms)
                : accounts.computeIfAbsent(owner, name -> new PeerCredit<>(job, terms));
    }

    private UploadRequest request(Job job) {
        return Objects.requireNonNull(requests.get(job.id()));
    }

    private UploadRequest forget(Job job) {
        UploadRequest request = Objects.requireNonNull(requests.remove(job.id()));
        request.account.entries.remove(request);
        accounts.left(job);
        return request;
    }
}
