package dev.ripen.policies.internal.emule;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.KineticTournament;
import dev.ripen.policies.internal.support.OwnerTable;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.RemembersOwners;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * eMule's queue as section 5.1 of Carra and Michiardi has it. A request scores (t + 30 min while it is served) x file
 * priority x credit, and a waiting request that passes a served one takes its slot.
 *
 * <p>The credit is fixed per class, or follows its owner's bytes, which are booked whenever one of the owner's requests
 * leaves a slot. Requests of one owner and class form a FIFO lane, and the lanes' heads play a {@link KineticTournament}.
 */
public final class EmulePaperPolicy implements Policy, RemembersOwners, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "emule", "eMule's upload queue: wait x file priority x credit", EmulePaperPolicy::create)
            .with(
                    Parameter.choice("rules", "whose rules", ClientRules.KEYS),
                    Parameter.number("file", "the file priority, such as 0.2, 0.6, 0.7, 0.9 or 1.8")
                            .perClass()
                            .above(0)
                            .withDefault(0.7)
                            .tunable(),
                    Parameter.number("credit", "a fixed credit; without it, credit follows each owner's bytes")
                            .perClass()
                            .between(1, 10)
                            .tunable(),
                    bytes("received", "the bytes that each owner has given this server"),
                    bytes("sent", "the bytes that each owner had got from this server at the start"),
                    bytes("gives", "the bytes that an owner gives back for each byte that it gets")
                            .tunable(),
                    Parameter.number(
                                    "rate",
                                    "the bytes that a slot sends per second, by default none for the paper and 3072 for the clients")
                            .above(0),
                    Parameter.flag("preemptive", "paper: whether a higher score takes a slot at once", true),
                    Parameter.flag(
                            "full-chunks", "emule: whether a turn ends by its size, and not by time or score", true),
                    Parameter.number("turn-size", "clients: the bytes after which a turn ends, if not the client's own")
                            .above(0)
                            .tunable(),
                    Parameter.duration(
                                    "turn-time", "clients: the time after which a turn ends, if not the client's own")
                            .above(0),
                    Parameter.number("queue", "clients: the queue limit, past which a request must ask again later")
                            .above(0)
                            .withDefault(5000),
                    Parameter.of(
                            Parameter.Kind.CLASSES,
                            "friends",
                            "clients: the classes that are served first and never evicted"),
                    Parameter.duration(
                                    "additive",
                                    "clients: credit multiplies nothing, and each point above 1 counts as this much waiting")
                            .above(0)
                            .tunable());

    private static final double BONUS = 30 * 60;

    private static final class OwnerQueue extends KineticTournament.Line {
        final JobQueue jobs = new JobQueue();
        final int classIndex;

        OwnerQueue(int classIndex) {
            this.classIndex = classIndex;
        }
    }

    private final ScoreSettings terms;
    private final boolean preemptive;
    private final KineticTournament<OwnerQueue> heads;
    private final OwnerQueue[] classLanes;
    private final OwnerTable<PeerCredit<OwnerQueue>> accounts = new OwnerTable<>();

    private EmulePaperPolicy(Settings settings) {
        ScoreSettings.refuse(
                settings,
                "under the paper's rules",
                "full-chunks",
                "turn-size",
                "turn-time",
                "queue",
                "friends",
                "additive");
        terms = new ScoreSettings(settings, 0);
        preemptive = settings.flag("preemptive");
        heads = new KineticTournament<>(preemptive);
        classLanes = new OwnerQueue[terms.file.length];
        for (int classIndex = 0; classIndex < classLanes.length; classIndex++) {
            classLanes[classIndex] = new OwnerQueue(classIndex);
            Balance usual = terms.balance(classIndex);
            double credit = terms.fixedCredit[classIndex];
            classLanes[classIndex].slope = terms.file[classIndex]
                    * (Double.isNaN(credit) ? ClientRules.PAPER.credit(usual.received(), usual.sent()) : credit);
        }
    }

    private static Parameter bytes(String key, String meaning) {
        return Parameter.number(key, meaning)
                .perClass()
                .between(0, Double.POSITIVE_INFINITY)
                .withDefault(0);
    }

    /** The clients' rules are a class of their own, so that the paper's theorems are not claimed for them. */
    private static Policy create(Settings settings) {
        ClientRules rules = ClientRules.named(settings.choice("rules", ClientRules.KEYS));
        return rules == ClientRules.PAPER ? new EmulePaperPolicy(settings) : new EmuleClientPolicy(rules, settings);
    }

    /** The slopes are file priority x credit for the ownerless requests of each class. */
    @Override
    public PolicyTraits traits() {
        double[] slopes =
                Arrays.stream(classLanes).mapToDouble(lane -> lane.slope).toArray();
        return new PolicyTraits(
                preemptive ? Blocking.WITHIN_CLASS : Blocking.NON_PREEMPTIVE,
                false,
                false,
                new Discipline.Credit(slopes, preemptive));
    }

    @Override
    public void boundOwners() {
        accounts.bound();
    }

    @Override
    public void add(Job job, double now) {
        accounts.entered(job);
        enqueue(job);
    }

    private void enqueue(Job job) {
        OwnerQueue lane = lane(job);
        lane.jobs.add(job.arrival(), job);
        updateHead(lane);
    }

    @Override
    public Job pick(double now) {
        OwnerQueue lane = heads.leader(now);
        Job job = lane.jobs.removeFirst();
        updateHead(lane);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        start(job, now);
        accounts.left(job);
    }

    @Override
    public void start(Job job, double now) {
        OwnerQueue lane = lane(job);
        lane.jobs.remove(job);
        updateHead(lane);
    }

    @Override
    public void finished(Job job, double now) {
        book(job, now);
        accounts.left(job);
    }

    @Override
    public void requeue(Job job, double now) {
        book(job, now);
        enqueue(job);
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        if (!preemptive) {
            return null;
        }
        OwnerQueue best = heads.leader(now);
        Job weakest = running.get(0);
        for (int i = 1; i < running.size(); i++) {
            Job job = running.get(i);
            int order = compare(served(job, now), lane(job).slope, weakest, now);
            if (order < 0 || (order == 0 && job.id() > weakest.id())) {
                weakest = job;
            }
        }
        return compare(best.at(now), best.slope, weakest, now) > 0 ? weakest : null;
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        if (!preemptive) {
            return Double.POSITIVE_INFINITY;
        }
        OwnerQueue best = heads.leader(now);
        double next = heads.nextChange();
        for (int i = 0; i < running.size(); i++) {
            double closing = best.slope - lane(running.get(i)).slope;
            if (closing > 0) {
                next = Math.min(next, now + (served(running.get(i), now) - best.at(now)) / closing);
            }
        }
        return next;
    }

    @Override
    public double priority(Job job, double now) {
        return lane(job).slope * (now - job.arrival());
    }

    private double served(Job job, double now) {
        return lane(job).slope * (now - job.arrival() + BONUS);
    }

    /** Compares a score with that of a slot's holder. Of two equal scores, the faster-growing counts as higher. */
    private int compare(double score, double slope, Job holder, double now) {
        double holderSlope = lane(holder).slope;
        double lead = score - served(holder, now);
        return Math.abs(lead) > FloatTolerance.slack((slope + holderSlope) * (now + BONUS))
                ? Double.compare(lead, 0)
                : Double.compare(slope, holderSlope);
    }

    private void updateHead(OwnerQueue lane) {
        if (lane.jobs.isEmpty()) {
            heads.withdraw(lane);
        } else if (!lane.entered() || lane.id != lane.jobs.firstId()) {
            lane.start = lane.jobs.firstKey();
            lane.id = lane.jobs.firstId();
            heads.enter(lane);
        }
    }

    private void book(Job job, double now) {
        PeerCredit<OwnerQueue> account = job.owner() == null ? null : accounts.get(job.owner());
        if (account == null) {
            return;
        }
        account.book(job, terms, now);
        for (OwnerQueue lane : account.entries) {
            lane.slope = terms.file[lane.classIndex] * account.credit(ClientRules.PAPER);
            if (!lane.jobs.isEmpty()) {
                heads.enter(lane);
            }
        }
    }

    private OwnerQueue lane(Job job) {
        int classIndex = job.classIndex();
        String owner = job.owner();
        if (owner == null || !Double.isNaN(terms.fixedCredit[classIndex])) {
            return classLanes[classIndex];
        }
        PeerCredit<OwnerQueue> account = accounts.computeIfAbsent(owner, name -> new PeerCredit<>(job, terms));
        for (OwnerQueue lane : account.entries) {
            if (lane.classIndex == classIndex) {
                return lane;
            }
        }
        OwnerQueue lane = new OwnerQueue(classIndex);
        lane.slope = terms.file[classIndex] * account.credit(ClientRules.PAPER);
        account.entries.add(lane);
        return lane;
    }
}
