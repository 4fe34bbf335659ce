package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.record.ControlVariate;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.Set;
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
 * @param dispatchListener hears of every dispatch; exact sharing has none
 * @param histograms the quantities whose percentiles can be asked for; the others have only their means and maxima
 * @param control what to record beside the waits, so that they can be corrected; only for Poisson arrivals
 */
public record RunListeners(
        List<Consumer<JobRecord>> departures,
        Predicate<Measurements> enough,
        @Nullable DispatchListener dispatchListener,
        Set<Quantity> histograms,
        @Nullable ControlVariate control) {
    public static final RunListeners NONE =
            new RunListeners(List.of(), measurements -> false, null, Set.of(Quantity.values()), null);

    public RunListeners onDeparture(Consumer<JobRecord> listener) {
        return new RunListeners(
                Stream.concat(departures.stream(), Stream.of(listener)).toList(),
                enough,
                dispatchListener,
                histograms,
                control);
    }

    /** Adds a reason to stop. */
    public RunListeners until(Predicate<Measurements> rule) {
        return new RunListeners(departures, enough.or(rule), dispatchListener, histograms, control);
    }

    /** Adds a listener, after any that there is. */
    public RunListeners listening(DispatchListener added) {
        return new RunListeners(
                departures,
                enough,
                dispatchListener == null ? added : dispatchListener.andThen(added),
                histograms,
                control);
    }

    /** Spares the cost of all histograms but these. */
    public RunListeners recordingOnly(Set<Quantity> wanted) {
        return new RunListeners(departures, enough, dispatchListener, wanted, control);
    }

    public RunListeners withControl(ControlVariate variate) {
        return new RunListeners(departures, enough, dispatchListener, histograms, variate);
    }
}
