package dev.ripen.traces.internal.synthetic;

import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The classes of a generated workload.
 * It is immutable. */
public final class ClassMix {
    /** One class: its share of the jobs, and the distribution of their service. */
    public record Part(String name, double share, Distribution service) {}

    private final List<Part> parts;
    private final List<String> names;
    private final double meanService;

    /** The shares are normalised to sum to 1. */
    public ClassMix(List<Part> given) {
        double total = given.stream().mapToDouble(Part::share).sum();
        parts = given.stream()
                .map(part -> new Part(part.name(), part.share() / total, part.service()))
                .toList();
        names = parts.stream().map(Part::name).toList();
        meanService = average(Distribution::mean);
    }

    public List<Part> parts() {
        return parts;
    }

    public List<String> names() {
        return names;
    }

    public int size() {
        return parts.size();
    }

    public double share(int classIndex) {
        return parts.get(classIndex).share();
    }

    public Distribution service(int classIndex) {
        return parts.get(classIndex).service();
    }

    /** By class, a source of sizes with a random stream of its own. {@code place} tells apart several sets of them. */
    public DoubleSupplier[] samplers(long seed, String place) {
        return IntStream.range(0, size())
                .mapToObj(classIndex ->
                        service(classIndex).sampler(RandomStreams.of(seed, "service " + classIndex + place)))
                .toArray(DoubleSupplier[]::new);
    }

    /** The average over all jobs of a figure of the service distribution. */
    public double average(ToDoubleFunction<Distribution> figure) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.share() * figure.applyAsDouble(part.service());
        }
        return sum;
    }

    public double meanService() {
        return meanService;
    }
}
