package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.core.Journal;
import dev.ripen.emulator.internal.core.Task;
import dev.ripen.emulator.internal.record.Measurements;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who watches a run, besides the recorder.
 *
 * @param departures each is lent every job as it leaves, and at the end those that are unfinished; on the thread that
 *     called the engine
 * @param enough whether the measurements so far allow the run to stop
 * @param journal hears of every dispatch; exact sharing has none
 */
public record Probes(
        List<Consumer<Task>> departures,
        Predicate<Measurements> enough,
        @Nullable Journal journal) {
    public static final Probes NONE = new Probes(List.of(), measurements -> false, null);

    public Probes watching(Consumer<Task> watcher) {
        return new Probes(Stream.concat(departures.stream(), Stream.of(watcher)).toList(), enough, journal);
    }

    /** Adds a reason to stop. */
    public Probes until(Predicate<Measurements> rule) {
        return new Probes(departures, enough.or(rule), journal);
    }

    /** Adds a journal, after any that there is. */
    public Probes journaling(Journal added) {
        return new Probes(departures, enough, journal == null ? added : journal.andThen(added));
    }
}
