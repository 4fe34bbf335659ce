package dev.ripen.cli.internal.scenario;

import dev.ripen.analysis.internal.queue.Sourced;
import dev.ripen.analysis.internal.queue.Traffic;
import dev.ripen.analysis.internal.theory.Sizes;
import dev.ripen.cli.internal.config.Node;
import dev.ripen.traces.internal.law.Distribution;
import dev.ripen.traces.internal.synthetic.Bucket;
import dev.ripen.traces.internal.synthetic.GreedyWorkload;
import dev.ripen.traces.internal.synthetic.Mix;
import dev.ripen.traces.internal.synthetic.PacedWorkload;
import java.util.ArrayList;
import java.util.List;

/** Reads the arrivals that are open and generated but not Poisson, and the classes' token buckets. */
final class Sources {
    private static final int MAX_SOURCES = 100_000;
    private static final int USUAL_SOURCES = 32;
    private static final double MAX_PERIODS_PER_JOB = 1000;

    private Sources() {}

    static Traffic constant(Node root, Context context, int servers) {
        Node arrivals = root.get("arrivals").typed().allow("type", "load", "rate");
        Mix mix = Traffics.mix(root.get("classes"), context);
        double rate = Traffics.rate(arrivals, mix, servers);
        return new Sourced(mix, rate, 0, seed -> PacedWorkload.constant(mix, rate, seed));
    }

    static Traffic onOff(Node root, Context context, int servers) {
        Node arrivals = root.get("arrivals").typed().allow("type", "load", "rate", "sources", "on", "off");
        Mix mix = Traffics.mix(root.get("classes"), context);
        double rate = Traffics.rate(arrivals, mix, servers);
        int count = arrivals.find("sources")
                .map(node -> (int) node.whole(1, MAX_SOURCES))
                .orElse(USUAL_SOURCES);
        Distribution on = Laws.read(arrivals.get("on"), context);
        Distribution off =
                arrivals.find("off").map(law -> Laws.read(law, context)).orElse(on);
        if (on.mean() == 0 || count / rate > MAX_PERIODS_PER_JOB * (on.mean() + off.mean())) {
            throw arrivals.get("on").error("the periods are too short for a source to send in; make them longer");
        }
        return new Sourced(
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
    static Traffic greedy(Node root, Context context, int servers) {
        Node arrivals = root.get("arrivals").typed().allow("type");
        Node classes = root.get("classes");
        Mix given = Traffics.mix(classes, context);
        List<Bucket> buckets = new ArrayList<>();
        List<Mix.Part> parts = new ArrayList<>();
        for (Mix.Part part : given.parts()) {
            Node entry = classes.get(part.name());
            Bucket bucket = bucket(entry.get("bucket"), part.service());
            if (part.service().mean() == 0 || bucket.burst() < Sizes.largest(part.service())) {
                throw entry.get("service")
                        .error("greedy jobs need some service, and at most the bucket's burst; use a bounded law");
            }
            buckets.add(bucket);
            parts.add(new Mix.Part(part.name(), bucket.rate() / part.service().mean(), part.service()));
        }
        if (buckets.stream().mapToDouble(Bucket::rate).sum() >= 1 - 1e-9) {
            throw arrivals.error(
                    "the buckets' rates add up to a whole server or more, so a greedy round would never end; lower them");
        }
        Mix mix = new Mix(parts);
        return new Sourced(
                mix,
                parts.stream().mapToDouble(Mix.Part::share).sum(),
                0,
                seed -> new GreedyWorkload(mix, List.copyOf(buckets), seed));
    }

    static Bucket bucket(Node node, Distribution service) {
        node.allow("rate", "burst", "excess");
        Node rate = node.get("rate");
        Bucket bucket = new Bucket(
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
