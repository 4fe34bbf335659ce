package dev.ripen.policies.internal.las;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FluidScheduler;
import dev.ripen.policies.internal.support.HasFluidLimit;
import dev.ripen.policies.internal.support.LasRankFunction;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumPolicy;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.List;
import java.util.Locale;

/**
 * The two-class forms of LAS (Rai, Urvoy-Keller, Vernon and Biersack, 2004): favoured jobs lose rank more slowly than
 * the others. A job is ranked by the service that it will have had after its next turn, as a packet is by its number.
 * The price is paid by the large ordinary jobs, which {@code las-fixed} can starve.
 */
public sealed class TwoClassLasPolicy extends QuantumPolicy implements PolicyTraits.Declared {
    public static final PolicyType FIXED = type(LasRankFunction.FIXED, 25, "always rank as others do after k units");
    public static final PolicyType LINEAR = type(LasRankFunction.LINEAR, 5, "rank at x / k after x units");
    public static final PolicyType LOG = type(LasRankFunction.LOG, 0.5, "rank at (log2 x)^(1/k) after x units");

    /** Outside this range the ranks of LAS-log are too far apart, or too close, for exact sharing to follow them. */
    private static final double LEAST_EXACT_K = 0.1;

    private static final double MOST_EXACT_K = 100;

    private final LasRankFunction favour;
    private final double k;
    private final double unit;
    private final boolean[] favoured;

    private TwoClassLasPolicy(LasRankFunction favour, Settings settings) {
        super(settings.quantum());
        this.favour = favour;
        k = settings.number("k");
        unit = settings.number("unit", quantum());
        List<String> classes = settings.classes();
        List<String> names = settings.has("favoured") ? settings.classList("favoured") : classes.subList(0, 1);
        favoured = new boolean[classes.size()];
        names.forEach(name -> favoured[classes.indexOf(name)] = true);
    }

    private static PolicyType type(LasRankFunction favour, double usualK, String rule) {
        return SimplePolicyType.named(
                        "las-" + favour.name().toLowerCase(Locale.ROOT),
                        "LAS in which favoured jobs " + rule,
                        settings -> create(favour, settings))
                .with(
                        Parameter.of(Parameter.Kind.CLASSES, "favoured", "the favoured classes (the first class)"),
                        Parameter.number("k", "the parameter of the favoured jobs' rank")
                                .above(0)
                                .withDefault(usualK)
                                .tunable(),
                        Parameter.duration("unit", "the service that counts as one unit, or packet, if not one quantum")
                                .above(0))
                .with(SimplePolicyType.quantum(
                        "the length of a turn; without it, one server is shared exactly in virtual time"));
    }

    private static Policy create(LasRankFunction favour, Settings settings) {
        double k = settings.number("k");
        boolean exact =
                settings.servers() == 1 && (favour != LasRankFunction.LOG || (k >= LEAST_EXACT_K && k <= MOST_EXACT_K));
        return exact ? new OnOneServer(favour, settings) : new TwoClassLasPolicy(favour, settings);
    }

    public LasRankFunction favour() {
        return favour;
    }

    public double k() {
        return k;
    }

    public double unit() {
        return unit;
    }

    public boolean favours(int type) {
        return favoured[type];
    }

    @Override
    protected double key(Job job, double now) {
        double x = (Math.rint(job.attained(now) / quantum()) + 1) * (quantum() / unit);
        return favoured[job.classIndex()] ? favour.rank(x, k) : x;
    }

    @Override
    public double priority(Job job, double now) {
        return -key(job, now);
    }

    /** The case whose limit for a vanishing quantum is known. */
    private static final class OnOneServer extends TwoClassLasPolicy implements HasFluidLimit {
        OnOneServer(LasRankFunction favour, Settings settings) {
            super(favour, settings);
        }

        @Override
        public FluidScheduler fluid(int servers) {
            return new FluidTwoClassLas(this);
        }
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(
                favour == LasRankFunction.FIXED ? Blocking.UNKNOWN : Blocking.NONE,
                new Discipline.FavouredLas(favour, k, unit, this::favours));
    }
}
