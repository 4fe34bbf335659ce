package dev.ripen.scenario.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.analysis.internal.replication.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A grid that has been run. Its figures depend on neither the runner nor the order in which runs finished.
 *
 * @param points those whose replications all finished, in the grid's order
 * @param reused how many runs came from the store
 * @param partial whether it was interrupted
 */
public record Sweep(Grid grid, List<Finished> points, int reused, boolean partial) {
    /**
     * One point.
     *
     * @param runs the JSON of each replication
     * @param failures the metrics whose checks failed in some replication
     */
    public record Finished(
            Map<String, String> values,
            Summary summary,
            List<JsonNode> runs,
            List<String> failures,
            List<String> notes) {}

    private record Slot(
            PointRuns point,
            Runner.RunRequest order,
            @Nullable Path place) {}

    /** Whether some point has clients, so that the share of requests answered says more than the loss. */
    public boolean hasClients() {
        return points.stream()
                .flatMap(point -> point.runs().stream())
                .flatMap(run -> run.path("classes").valueStream())
                .anyMatch(figures -> figures.has("requests"));
    }

    /** Makes the runs that the store, if there is one, lacks. {@code notice} hears what was found there. */
    public static Sweep run(
            Grid grid,
            Runner runner,
            Runner.SweepContext setting,
            @Nullable Path folder,
            Consumer<String> notice,
            DoubleConsumer progress) {
        List<Grid.Point> combinations = grid.points();
        List<PointRuns> points = setting.cores()
                .map(
                        combinations.size(),
                        i -> new PointRuns(combinations.get(i), grid.replications(), setting.context()));
        ResultCache store = folder == null ? null : new ResultCache(folder, setting, notice);
        List<Slot> missing = new ArrayList<>();
        Set<Path> places = new HashSet<>();
        for (PointRuns point : points) {
            for (int replication = 0; replication < grid.replications(); replication++) {
                if (Thread.interrupted()) {
                    throw new CancellationException("interrupted");
                }
                Runner.RunRequest order = point.order(replication);
                if (store == null) {
                    missing.add(new Slot(point, order, null));
                } else {
                    Path place = store.place(order);
                    places.add(place);
                    store.find(place)
                            .ifPresentOrElse(
                                    trial -> point.add(order.replication(), trial),
                                    () -> missing.add(new Slot(point, order, place)));
                }
            }
        }
        int reused = points.size() * grid.replications() - missing.size();
        if (store != null) {
            announce(
                    store.others(places),
                    reused,
                    missing.size(),
                    message -> notice.accept(folder + " holds " + message));
        }
        boolean partial = !missing.isEmpty() && !make(missing, runner, setting, store, progress);
        return new Sweep(
                grid,
                points.stream().flatMap(point -> point.finished().stream()).toList(),
                reused,
                partial);
    }

    public boolean failed() {
        return points.stream().anyMatch(point -> !point.failures().isEmpty());
    }

    /** Returns false if it was interrupted. */
    private static boolean make(
            List<Slot> missing,
            Runner runner,
            Runner.SweepContext setting,
            @Nullable ResultCache store,
            DoubleConsumer progress) {
        AtomicLong done = new AtomicLong();
        try {
            runner.run(missing.stream().map(Slot::order).toList(), setting, (trial, index) -> {
                Slot slot = missing.get(index);
                if (store != null && slot.place() != null) {
                    store.keep(slot.place(), trial);
                }
                slot.point().add(slot.order().replication(), trial);
                progress.accept((double) done.incrementAndGet() / missing.size());
            });
            return true;
        } catch (CancellationException e) {
            return false;
        }
    }

    private static void announce(long others, int reused, int missing, Consumer<String> holds) {
        if (others > 0) {
            holds.accept(
                    runs(others)
                            + " of a different scenario: it, its grid or one of its files has changed. Those are kept, but not used");
        }
        if (reused > 0) {
            holds.accept(runs(reused) + String.format(Locale.ROOT, " of this sweep; %,d to go", missing));
        }
    }

    private static String runs(long count) {
        return String.format(Locale.ROOT, count == 1 ? "%,d run" : "%,d runs", count);
    }
}
