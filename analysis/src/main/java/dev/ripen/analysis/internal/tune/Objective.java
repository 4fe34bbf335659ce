package dev.ripen.analysis.internal.tune;

import java.util.List;
import java.util.stream.IntStream;

/** The cost of each point of a space under a model. Any thread may ask. */
record Objective(SearchSpace space, Evaluator model, LossFunction cost) {
    /** A point that has been tried. */
    record Evaluation(double[] point, double[] figures, double cost) {
        /** The cheaper of the two; this one if they tie. */
        Evaluation or(Evaluation other) {
            return other.cost < cost ? other : this;
        }
    }

    Objective with(LossFunction other) {
        return new Objective(space, model, other);
    }

    Evaluation at(double[] point) {
        return at(List.of(point)).get(0);
    }

    /** Tries the nearest points of the space, all at once. */
    List<Evaluation> at(List<double[]> points) {
        List<double[]> inside = points.stream().map(space::clamp).toList();
        List<double[]> figures =
                model.figures(inside.stream().map(space::factory).toList());
        return IntStream.range(0, inside.size())
                .mapToObj(i -> new Evaluation(inside.get(i), figures.get(i), cost.of(figures.get(i))))
                .toList();
    }

    /** The point with some of its coordinates moved. */
    static double[] moved(double[] point, int[] dimensions, double... steps) {
        double[] moved = point.clone();
        for (int i = 0; i < dimensions.length; i++) {
            moved[dimensions[i]] += steps[i];
        }
        return moved;
    }
}
