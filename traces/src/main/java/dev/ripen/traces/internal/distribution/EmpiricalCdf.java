package dev.ripen.traces.internal.distribution;

import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.TextFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table of sizes and their cumulative probabilities, as studies of network flows publish them. A row is
 * {@code size p}, {@code size percent} or {@code size 1 p}, and a first line may hold the mean alone.
 *
 * @param statesMean whether the file starts with its mean, as those do whose sizes are steps
 */
public record EmpiricalCdf(List<Point> points, boolean statesMean) {
    private static final int MAX_POINTS = 100_000;
    private static final double ROUNDING = 1e-3;

    /** A size, and the weight of all sizes up to it. */
    public record Point(double size, double cumulative) {}

    public static EmpiricalCdf read(Path file) {
        String name = TextFiles.name(file);
        List<Point> points = new ArrayList<>();
        boolean statesMean = false;
        try (PeekableLineReader text = new PeekableLineReader(TextFiles.open(file), name)) {
            for (String line = text.next(); line != null; line = text.next()) {
                boolean title = points.isEmpty()
                        && !line.isBlank()
                        && Character.isLetter(line.strip().charAt(0));
                if (line.isBlank() || line.startsWith("#") || title) {
                    continue;
                }
                double[] fields = fields(line);
                if (fields.length == 1 && points.isEmpty() && !statesMean) {
                    statesMean = true;
                    continue;
                }
                String fault = fault(fields, points);
                if (fault != null) {
                    throw InputException.at(name, text.number(), fault);
                }
                points.add(new Point(fields[0], fields[fields.length - 1]));
            }
        } catch (IOException e) {
            throw InputException.of(name, "read", e);
        }
        double top = points.isEmpty() ? 0 : points.get(points.size() - 1).cumulative;
        if (Math.abs(top - 1) > ROUNDING && Math.abs(top / 100 - 1) > ROUNDING) {
            throw new InputException(
                    name + ": its probabilities end at " + top + ", not at 1 or 100; add the missing rows");
        }
        return new EmpiricalCdf(List.copyOf(points), statesMean);
    }

    /** The distribution of size x {@code scale}. A row's probability lies on its size, or is spread from the size before. */
    public Distribution distribution(boolean steps, double scale) {
        List<Double> weights = new ArrayList<>();
        List<Distribution> parts = new ArrayList<>();
        Point before = new Point(points.get(0).size, 0);
        for (Point point : points) {
            if (point.cumulative > before.cumulative) {
                weights.add(point.cumulative - before.cumulative);
                parts.add(
                        steps || point.size == before.size
                                ? new Constant(point.size * scale)
                                : new Uniform(before.size * scale, point.size * scale));
            }
            before = point;
        }
        return new Mixture(weights, parts);
    }

    private static double[] fields(String line) {
        String row = line.strip();
        boolean decimalCommas = row.matches("[^.]*\\d[;\\s][^.]*");
        return Arrays.stream((decimalCommas ? row.replace(',', '.') : row).split("[,;\\s]+", 5))
                .mapToDouble(field -> field.matches(".*[\\d.]")
                        ? Durations.parse(field).map(BigDecimal::doubleValue).orElse(-1.0)
                        : -1)
                .toArray();
    }

    private static @Nullable String fault(double[] fields, List<Point> points) {
        if (fields.length < 2
                || fields.length > 3
                || Arrays.stream(fields).anyMatch(field -> field < 0 || field > 1e30)) {
            return "a row must be a size and its cumulative probability, such as 10000 0.15; mend or remove it";
        }
        if (points.size() == MAX_POINTS) {
            return "there are more than " + MAX_POINTS + " rows; thin them out";
        }
        Point before = points.isEmpty() ? new Point(0, 0) : points.get(points.size() - 1);
        return fields[0] < before.size || fields[fields.length - 1] < before.cumulative
                ? "sizes and cumulative probabilities must not fall; sort the rows"
                : null;
    }
}
