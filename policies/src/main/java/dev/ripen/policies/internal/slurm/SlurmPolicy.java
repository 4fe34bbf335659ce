package dev.ripen.policies.internal.slurm;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.dispatch.JobTags;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import dev.ripen.policies.internal.support.StableOrder;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Slurm's multifactor priority: a weighted sum of a job's age, size, partition, QOS and fair share, each between 0 and 1.
 * A higher partition tier outvotes any sum. Unlike Slurm's, the sum is not cut to a whole number, and a job's age is
 * always fresh. On a single queue a pick compares one job of each user, partition, QOS and size.
 *
 * <p>Source: https://slurm.schedmd.com/priority_multifactor.html.
 */
public final class SlurmPolicy implements Policy, StableOrder, PolicyTraits.Declared {
    public static final String WEIGHT_AGE = "weight-age";
    public static final String WEIGHT_JOB_SIZE = "weight-job-size";
    public static final String WEIGHT_PARTITION = "weight-partition";
    public static final String WEIGHT_QOS = "weight-qos";
    public static final String WEIGHT_FAIRSHARE = "weight-fairshare";
    public static final String MAX_AGE = "max-age";
    public static final String FAVOR_SMALL = "favor-small";
    public static final String RELATIVE_TO_TIME = "small-relative-to-time";
    public static final String HALF_LIFE = "decay-half-life";
    public static final String CALC_PERIOD = "calc-period";
    public static final String PARTITIONS = "partitions";
    public static final String TIERS = "tiers";
    public static final String QOS = "qos";
    public static final List<String> WEIGHTS =
            List.of(WEIGHT_AGE, WEIGHT_JOB_SIZE, WEIGHT_PARTITION, WEIGHT_QOS, WEIGHT_FAIRSHARE);
    public static final double MAX_WEIGHT = 0x1p32 - 1;

    /** Slurm's default for the maximum age and for the half-life, in seconds. */
    public static final double WEEK = 604_800;

    public static final String NODE_CPUS = "node-cpus";
    private static final String SHARES = "shares";

    public static final PolicyType TYPE = SimplePolicyType.named(
                    "slurm", "Slurm's weighted sum of age, size, partition, QOS and fair share", SlurmPolicy::new)
            .with(
                    weight(WEIGHT_AGE, "PriorityWeightAge"),
                    weight(WEIGHT_JOB_SIZE, "PriorityWeightJobSize; a negative one reverses favor-small")
                            .between(-MAX_WEIGHT, MAX_WEIGHT),
                    weight(WEIGHT_PARTITION, "PriorityWeightPartition"),
                    weight(WEIGHT_QOS, "PriorityWeightQOS"),
                    weight(WEIGHT_FAIRSHARE, "PriorityWeightFairshare"),
                    Parameter.duration(MAX_AGE, "PriorityMaxAge, the wait at which age counts in full")
                            .above(0)
                            .withDefault(WEEK)
                            .tunable(),
                    Parameter.flag(FAVOR_SMALL, "PriorityFavorSmall, whether narrow jobs get the higher size", false),
                    Parameter.flag(RELATIVE_TO_TIME, "whether the size is divided by the estimate in minutes", false),
                    Parameter.number(
                                    NODE_CPUS,
                                    "the mean CPUs of a node, with which the nodes that a job asked for count in its size")
                            .above(0),
                    Parameter.duration(HALF_LIFE, "PriorityDecayHalfLife of past usage, or 0 for no decay")
                            .between(0, Double.POSITIVE_INFINITY)
                            .withDefault(WEEK),
                    Parameter.duration(CALC_PERIOD, "PriorityCalcPeriod, how often fair share is worked out")
                            .above(0)
                            .withDefault(300),
                    table(PARTITIONS, "partitions to their PriorityJobFactor, which is otherwise 1")
                            .tunable(),
                    table(TIERS, "partitions to their PriorityTier, which is otherwise 1"),
                    table(QOS, "QOS names to their priorities, which are otherwise 0")
                            .tunable(),
                    table(SHARES, "accounts and users to their shares, which are otherwise 1"));

    /**
     * The part of a waiting job's priority that stays the same.
     *
     * @param user its place in the fair tree, if there is one
     */
    private record Entry(double fixed, FairTree.@Nullable User user) {}

    private final List<String> classes;
    private final int servers;
    private final double ageWeight;
    private final double sizeWeight;
    private final double fairShareWeight;
    private final double maxAge;
    private final double nodeCpus;
    private final boolean favorSmall;
    private final boolean relativeToTime;
    private final ToDoubleFunction<String> partitionTerm;
    private final ToDoubleFunction<String> qosTerm;
    private final ToDoubleFunction<String> tierTerm;
    private final @Nullable FairTree tree;
    private final IdentityHashMap<Job, Entry> waiting = new IdentityHashMap<>();

    /** The waiting jobs by their entries. A cluster never picks, so this is kept only from the first pick on. */
    private @Nullable Map<Entry, Peers> peers;

    /** How far the host has set its clock back. */
    private double epoch;

    private SlurmPolicy(Settings settings) {
        classes = settings.classes();
        servers = settings.servers();
        ageWeight = settings.number(WEIGHT_AGE);
        sizeWeight = Math.abs(settings.number(WEIGHT_JOB_SIZE));
        fairShareWeight = settings.number(WEIGHT_FAIRSHARE);
        maxAge = settings.number(MAX_AGE);
        nodeCpus = settings.number(NODE_CPUS, 0);
        favorSmall = settings.flag(FAVOR_SMALL) != (settings.number(WEIGHT_JOB_SIZE) < 0);
        relativeToTime = settings.flag(RELATIVE_TO_TIME);
        double partitionWeight = settings.number(WEIGHT_PARTITION);
        double qosWeight = settings.number(WEIGHT_QOS);
        partitionTerm = normalised(partitionWeight, numbers(settings, PARTITIONS), 1);
        qosTerm = normalised(qosWeight, numbers(settings, QOS), 0);
        tierTerm = byTier(
                numbers(settings, TIERS), 1 + ageWeight + sizeWeight + fairShareWeight + partitionWeight + qosWeight);
        Map<String, Double> shares = numbers(settings, SHARES);
        tree = fairShareWeight == 0
                ? null
                : new FairTree(shares, settings.number(HALF_LIFE), settings.number(CALC_PERIOD));
    }

    /** One of the {@link #WEIGHTS} of a spec of this policy. */
    public static double weight(PolicySpec spec, String key) {
        return spec.settings().get(key) instanceof Number number ? number.doubleValue() : 0;
    }

    @Override
    public boolean stableOrder() {
        return ageWeight == 0 && tree == null;
    }

    /** By the time of submission, and then by the job's number. */
    @Override
    public int breakTie(Job one, Job other) {
        JobTags mine = JobTags.of(one);
        JobTags theirs = JobTags.of(other);
        if (mine.submitted() != theirs.submitted()) {
            return Long.compare(mine.submitted(), theirs.submitted());
        }
        return mine.number() != theirs.number()
                ? Long.compare(mine.number(), theirs.number())
                : Long.compare(one.id(), other.id());
    }

    @Override
    public PolicyTraits traits() {
        return new PolicyTraits(Blocking.NON_PREEMPTIVE, relativeToTime, false, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        JobTags tags = JobTags.of(job);
        String className = classes.get(job.classIndex());
        String partition = tags.partitionOr(className);
        double fixed = sizeWeight * size(job)
                + partitionTerm.applyAsDouble(partition)
                + qosTerm.applyAsDouble(tags.qosOr(className))
                + tierTerm.applyAsDouble(partition);
        Entry entry = new Entry(fixed, tree == null ? null : tree.join(tags.account(), userName(job), epoch + now));
        waiting.put(job, entry);
        index(job, entry);
    }

    @Override
    public Job pick(double now) {
        if (peers == null) {
            peers = new LinkedHashMap<>();
            waiting.forEach(this::index);
        }
        Job best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Entry, Peers> group : peers.entrySet()) {
            Job job = group.getValue().first(now);
            double priority = priority(job, group.getKey(), now);
            if (best == null || priority > highest || (priority == highest && breakTie(job, best) < 0)) {
                best = job;
                highest = priority;
            }
        }
        start(Objects.requireNonNull(best), now);
        return best;
    }

    @Override
    public void start(Job job, double now) {
        FairTree.User user = take(job).user;
        if (tree != null && user != null) {
            tree.hold(user, job.width(), epoch + now);
        }
    }

    @Override
    public void remove(Job job, double now) {
        FairTree.User user = take(job).user;
        if (tree != null && user != null) {
            tree.leave(user);
        }
    }

    @Override
    public void finished(Job job, double now) {
        if (tree != null) {
            FairTree.User user = tree.find(JobTags.of(job).account(), userName(job));
            tree.hold(user, -job.width(), epoch + now);
            tree.leave(user);
        }
    }

    @Override
    public double priority(Job job, double now) {
        return priority(job, Objects.requireNonNull(waiting.get(job)), now);
    }

    @Override
    public void rewind(double seconds) {
        epoch += seconds;
    }

    private void index(Job job, Entry entry) {
        if (peers != null) {
            peers.computeIfAbsent(entry, key -> new Peers(this::breakTie, ageWeight == 0 ? 0 : maxAge))
                    .add(job);
        }
    }

    private Entry take(Job job) {
        Entry entry = Objects.requireNonNull(waiting.remove(job));
        if (peers != null) {
            Peers group = Objects.requireNonNull(peers.get(entry));
            group.remove(job);
            if (group.isEmpty()) {
                peers.remove(entry);
            }
        }
        return entry;
    }

    private double priority(Job job, Entry entry, double now) {
        double sum = ageWeight * Math.min(1, (now - job.arrival()) / maxAge) + entry.fixed;
        return tree == null || entry.user == null ? sum : sum + fairShareWeight * tree.factor(entry.user, epoch + now);
    }

    private double size(Job job) {
        double share = (double) job.width() / servers;
        double ofNodes = Math.min(1, JobTags.of(job).nodes() * nodeCpus / servers);
        double size =
                relativeToTime ? share / Math.max(1, job.estimate() / 60) : ofNodes > 0 ? (ofNodes + share) / 2 : share;
        return favorSmall ? 1 - size : size;
    }

    /** Jobs with no owner are charged to their class. */
    private String userName(Job job) {
        return Objects.requireNonNullElse(job.owner(), classes.get(job.classIndex()));
    }

    /** The weight times a name's number, over the largest number. */
    private static ToDoubleFunction<String> normalised(double weight, Map<String, Double> numbers, double usual) {
        double largest = numbers.values().stream().reduce(usual, Math::max);
        return name -> largest == 0 ? 0 : weight * numbers.getOrDefault(name, usual) / largest;
    }

    /** A step for each lower tier. Counting tiers, and not their values, keeps the sum's digits. */
    private static ToDoubleFunction<String> byTier(Map<String, Double> tiers, double step) {
        double[] levels = Stream.concat(Stream.of(1.0), tiers.values().stream())
                .mapToDouble(tier -> tier)
                .distinct()
                .sorted()
                .toArray();
        return name -> step * Arrays.binarySearch(levels, tiers.getOrDefault(name, 1.0));
    }

    private static Map<String, Double> numbers(Settings settings, String key) {
        Map<String, Double> numbers = settings.byName(key);
        numbers.forEach((name, value) -> {
            if (value < 0) {
                throw new PolicyException(
                        List.of(key, name), key + " must be at least 0, but is not for '" + name + "'", List.of());
            }
        });
        return numbers;
    }

    private static Parameter weight(String key, String meaning) {
        return Parameter.number(key, meaning)
                .between(0, MAX_WEIGHT)
                .withDefault(0)
                .tunable();
    }

    private static Parameter table(String key, String meaning) {
        return Parameter.of(Parameter.Kind.ANY, key, "a map from " + meaning);
    }
}
