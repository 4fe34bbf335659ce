package dev.ripen.scenario.internal.parse;

import dev.ripen.analysis.internal.queue.GeneralOpenTraffic;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.GreedyWorkload;
import dev.ripen.traces.internal.synthetic.PacedWorkload;
import dev.ripen.traces.internal.synthetic.TokenBucket;
import java.util.ArrayList;
import java.util.List;

/** Reads the arrivals that are open and generated but not Poisson, and the classes' token buckets. */
final class OpenTrafficParser {
    private static final int MAX_SOURCES = 100_000;
    private static final int USUAL_SOURCES = 32;
    private static final double MAX_PERIODS_PER_JOB = 1000;

    private OpenTrafficParser() {}

    static Traffic constant(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type", "load", "rate");
        ClassMix mix = TrafficParser.mix(root.get("classes"), context);
        double rate = TrafficParser.rate(arrivals, mix, servers);
        return new GeneralOpenTraffic(mix, rate, 0, seed -> PacedWorkload.constant(mix, rate, seed));
    }

    static Traffic onOff(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type", "load", "rate", "sources", "on", "off");
        ClassMix mix = TrafficParser.mix(root.get("classes"), context);
        double rate = TrafficParser.rate(arrivals, mix, servers);
        int count = arrivals.find("sources")
                .map(node -> (int) node.whole(1, MAX_SOURCES))
                .orElse(USUAL_SOURCES);
        Distribution on = DistributionParser.read(arrivals.get("on"), context);
        Distribution off = arrivals.find("off")
                .map(distribution -> DistributionParser.read(distribution, context))
                .orElse(on);
        if (on.mean() == 0 || count / rate > MAX_PERIODS_PER_JOB * (on.mean() + off.mean())) {
            throw arrivals.get("on").error("the periods are too short for a source to send in; make them longer");
        }
        return new GeneralOpenTraffic(
                mix,
                rate,
                dispersion(rate / count, on, off),
                seed -> PacedWorkload.onOff(mix, rate, count, on, off, seed));
    }

    /** Of one on-off source with this mean rate, by the central limit theorem for alternating renewal processes. */
    private static double dispersion(double rate, Distribution on, Distribution off) {
        double onVariance = on.secondMoment() - on.mean() * on.mean();
        double offVariance = off.secondMoment() - off.mean() * off.mean();
        return off.mean() == 0
                ? 0
                : rate * (onVariance * Math.pow(off.mean() / on.mean(), 2) + offVariance) / (on.mean() + off.mean());
    }

    /** The buckets set each class's rate, so its {@code share} plays no part. */
    static Traffic greedy(ConfigNode root, ParseContext context, int servers) {
        ConfigNode arrivals = root.get("arrivals").typed().allow("type");
        ConfigNode classes = root.get("classes");
        ClassMix given = TrafficParser.mix(classes, context);
        List<TokenBucket> buckets = new ArrayList<>();
        List<ClassMix.Part> parts = new ArrayList<>();
        for (ClassMix.Part part : given.parts()) {
            ConfigNode entry = classes.get(part.name());
            TokenBucket bucket = bucket(entry.get("bucket"), part.service());
            if (part.service().mean() == 0 || bucket.burst() < SizeBins.largest(part.service())) {
                throw entry.get("service")
                        .error(
                                "greedy jobs need some service, and at most the bucket's burst; use a bounded distribution");
            }
            buckets.add(bucket);
            parts.add(new ClassMix.Part(
                    part.name(), bucket.rate() / part.service().mean(), part.service()));
        }
        if (buckets.stream().mapToDouble(TokenBucket::rate).sum() >= 1 - 1e-9) {
            throw arrivals.error(
                    "the buckets' rates add up to a whole server or more, so a greedy round would never end; lower them");
        }
        ClassMix mix = new ClassMix(parts);
        return new GeneralOpenTraffic(
                mix,
                parts.stream().mapToDouble(ClassMix.Part::share).sum(),
                0,
                seed -> new GreedyWorkload(mix, List.copyOf(buckets), seed));
    }

    static TokenBucket bucket(ConfigNode node, Distribution service) {
        node.allow("rate", "burst", "excess");
        ConfigNode rate = node.get("rate");
        TokenBucket bucket = new TokenBucket(
                rate.text().endsWith("%") ? rate.fraction() : rate.positive(),
                node.get("burst").duration(),
                node.find("excess")
                        .map(word -> word.word(List.of("shape", "police")).equals("police"))
                        .orElse(false));
        if (!bucket.polices() && service.survival(bucket.burst()) > 1e-14) {
            throw node.get("burst")
                    .error(
                            "a job larger than the burst would be held for ever; raise it, bound the service, or set excess: police");
        }
        return bucket;
    }
}
