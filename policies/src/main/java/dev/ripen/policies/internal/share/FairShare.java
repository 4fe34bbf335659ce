package dev.ripen.policies.internal.share;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.OwnerTable;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.ShrinkingMap;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Serves the oldest job of the owner with the least recent use. Use is service divided by weight, and halves in each
 * half-life. A running job counts as one of the usual size until it ends. Jobs with no owner share an account by class.
 *
 * <p>All accounts decay alike, so ln(use) + t ln 2 / half-life orders them and changes only when one is charged. Of the
 * idle accounts, only those with the most use are kept.
 *
 * <p>Source: the decayed usage of Kay and Lauder, A fair share scheduler (1988).
 */
public final class FairShare implements Policy, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "fair-share", "owners with less recent use go first", FairShare::new)
            .with(
                    Parameter.duration("half-life", "the time in which past use comes to count half")
                            .above(0)
                            .withDefault(10)
                            .tunable(),
                    Parameter.number("weight", "a job's service is divided by this as it is charged")
                            .perClass()
                            .above(0)
                            .withDefault(1)
                            .tunable(),
                    Parameter.of(
                            Parameter.Kind.ANY,
                            "owner-weight",
                            "a map from owners to their weights, which are otherwise 1"));

    /** Stands in for no use, whose logarithm would be infinite. */
    private static final double LEAST_USE = 1e-300;

    /** The usual size is a moving mean over about this many jobs. */
    private static final int RECENT_JOBS = 64;

    private static final class Account {
        /** An owner's name, or a class's index. */
        final Object name;

        final double weight;
        final JobQueue jobs = new JobQueue();
        double use;
        double chargedAt;
        int running;
        double key;
        long tieBreak;

        Account(Object name, double weight, double time) {
            this.name = name;
            this.weight = weight;
            chargedAt = time;
        }
    }

    private static final Comparator<Account> LEAST_USED =
            Comparator.<Account>comparingDouble(account -> account.key).thenComparingLong(account -> account.tieBreak);

    private final double decayRate;
    private final double[] classWeights;
    private final Map<String, Double> ownerWeights;
    private final ShrinkingMap<Object, Account> accounts = new ShrinkingMap<>();
    private final NavigableSet<Account> waiting = new TreeSet<>(LEAST_USED);
    private final NavigableSet<Account> idle = new TreeSet<>(LEAST_USED);
    private double usualCharge = 1e-9;
    private long charges;

    /** How far the host has set its clock back. */
    private double epoch;

    private FairShare(Settings settings) {
        decayRate = Math.log(2) / settings.number("half-life");
        classWeights = settings.perClass("weight");
        ownerWeights = settings.byName("owner-weight");
        ownerWeights.forEach((owner, weight) -> {
            if (weight <= 0) {
                throw new PolicyException(
                        List.of("owner-weight", owner),
                        "owner-weight must be above 0, but is not for '" + owner + "'",
                        List.of());
            }
        });
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NON_PREEMPTIVE, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        Account account = accounts.get(nameOf(job));
        if (account == null) {
            account = new Account(
                    nameOf(job), job.owner() == null ? 1 : ownerWeights.getOrDefault(job.owner(), 1.0), epoch + now);
            accounts.put(account.name, account);
            charge(account, 0, now);
        } else {
            unlist(account);
        }
        account.jobs.add(0, job);
        list(account, job);
    }

    @Override
    public Job pick(double now) {
        Account account = Objects.requireNonNull(waiting.pollFirst());
        Job job = account.jobs.removeFirst();
        account.running++;
        charge(account, 0, now);
        list(account, job);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        Account account = accountOf(job);
        unlist(account);
        account.jobs.remove(job);
        list(account, job);
    }

    @Override
    public void start(Job job, double now) {
        Account account = accountOf(job);
        unlist(account);
        account.jobs.remove(job);
        account.running++;
        charge(account, 0, now);
        list(account, job);
    }

    @Override
    public void finished(Job job, double now) {
        double service = job.width() * job.attained(now) / classWeights[job.classIndex()];
        usualCharge += (service - usualCharge) / (double) Math.min(++charges, RECENT_JOBS);
        Account account = accountOf(job);
        unlist(account);
        account.running--;
        charge(account, service, now);
        list(account, job);
    }

    @Override
    public double priority(Job job, double now) {
        return -accountOf(job).key;
    }

    @Override
    public void rewind(double seconds) {
        epoch += seconds;
    }

    private void charge(Account account, double service, double now) {
        double time = epoch + now;
        account.use = account.use * Math.exp(decayRate * Math.min(0, account.chargedAt - time)) + service;
        account.chargedAt = time;
        account.key =
                Math.log(LEAST_USE + (account.use + account.running * usualCharge) / account.weight) + decayRate * time;
    }

    /** Takes an account out of its ordered set, before it changes. */
    private void unlist(Account account) {
        if (!account.jobs.isEmpty()) {
            waiting.remove(account);
        } else if (account.running == 0) {
            idle.remove(account);
        }
    }

    /** Puts an account back. No other account has had {@code job}, so its id breaks ties among the idle. */
    private void list(Account account, Job job) {
        if (!account.jobs.isEmpty()) {
            account.tieBreak = account.jobs.firstId();
            waiting.add(account);
        } else if (account.running == 0) {
            account.tieBreak = job.id();
            idle.add(account);
            if (idle.size() > OwnerTable.MOST_IDLE) {
                accounts.remove(Objects.requireNonNull(idle.pollFirst()).name);
            }
        }
    }

    private Account accountOf(Job job) {
        return Objects.requireNonNull(accounts.get(nameOf(job)));
    }

    private static Object nameOf(Job job) {
        String owner = job.owner();
        return owner == null ? (Object) job.classIndex() : owner;
    }
}
