package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnParser;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns from which a table's arrivals, services and waits follow. One that is not used is not present.
 *
 * @param duration the service, the response or the size, as {@code durationRole} says
 */
record TimeRoles(
        ColumnParser arrival,
        ColumnParser start,
        ColumnParser end,
        ColumnParser duration,
        String durationRole,
        ColumnParser waited) {
    private static final List<String> TIMES = List.of("arrival", "start", "end", "service", "response", "size", "wait");
    private static final Set<String> END_STAMPS = Set.of("msec", "time_local", "time_iso8601");
    private static final double DOUBTFUL_LOAD = 20;
    private static final double ABSURD_LOAD = 1000;

    /** Chooses the columns: the user's, and for the rest the preset's. */
    static TimeRoles choose(ColumnResolver header, Preset preset, TraceBuilder sink) {
        ReadOptions options = sink.options();
        Set<Integer> taken =
                TIMES.stream().filter(options::maps).map(header::role).collect(Collectors.toSet());
        Function<String, String[]> usual = role -> preset.columns(role).stream()
                .filter(name -> !taken.contains(header.findTimes(name)))
                .toArray(String[]::new);
        Predicate<String> has = role ->
                options.columns().containsKey(role) ? options.maps(role) : header.findTimes(usual.apply(role)) >= 0;
        String[] none = {};
        boolean spanned = options.maps("end") && (has.test("arrival") || has.test("start"));
        String role = Stream.of("size", "response", "service")
                .filter(options::maps)
                .findFirst()
                .or(() -> Stream.of("service", "response", "size")
                        .filter(kind -> !spanned
                                && has.test(kind)
                                && (!kind.equals("size") || options.units().rate() != null))
                        .findFirst())
                .orElse("");
        boolean timed = !role.isEmpty();
        boolean fromEnd = timed && options.maps("end");
        ColumnParser arrival = header.times("arrival", fromEnd ? none : usual.apply("arrival"));
        ColumnParser start =
                header.times("start", !timed || !(arrival.present() || fromEnd) ? usual.apply("start") : none);
        ColumnParser end =
                header.times("end", !timed || !(arrival.present() || start.present()) ? usual.apply("end") : none);
        if (!arrival.present() && !start.present() && !(timed && end.present())) {
            throw header.missing("arrival", "arrival");
        }
        if (!timed && !end.present()) {
            throw header.missing("service", "service");
        }
        ColumnParser duration = role.equals("size") || !timed
                ? header.numbers(timed ? role : "service", timed ? usual.apply(role) : none)
                : header.times(role, usual.apply(role));
        TimeRoles roles = new TimeRoles(arrival, start, end, duration, role, header.times("wait", usual.apply("wait")));
        roles.checkUnits(header, sink);
        roles.explain(preset, sink);
        return roles;
    }

    /** The column whose stamps place a job in time. */
    ColumnParser stamps() {
        return arrival.present() ? arrival : start.present() ? start : end;
    }

    private void checkUnits(ColumnResolver header, TraceBuilder sink) {
        boolean assumed = duration.unitInferred() && !duration.name().equals("service");
        if (duration.unitInferred() && stamps().unitInferred() && !stamps().countsSeconds()) {
            if (assumed || header.sampleOf(duration.index()).stream().allMatch(cell -> cell.matches("\\d*+"))) {
                header.requireUnit(stamps(), duration);
            }
            sink.warn(
                    "The column 'service' is read as seconds, though the arrivals count parts of a second. Say what it counts with "
                            + Remedy.SERVICE_UNIT + ".");
        } else if (assumed) {
            sink.note("Nothing says what '" + duration.name() + "' counts, so it is read as seconds; "
                    + Remedy.SERVICE_UNIT + " chooses another unit.");
        }
        if (waited.unitInferred()
                && !waited.name().equals(TraceWriter.WAIT)
                && !(duration.countsSeconds() && stamps().countsSeconds())) {
            sink.warn("The column '" + waited.name()
                    + "' is read as seconds, though other columns are not. Say what it counts with " + Remedy.WAIT_UNIT
                    + ".");
        }
        sink.checks()
                .doubtLoadAbove(
                        assumed || (duration.unitInferred() && !stamps().unitInferred()) ? DOUBTFUL_LOAD : ABSURD_LOAD);
    }

    private void explain(Preset preset, TraceBuilder sink) {
        if (stamps().equals(end)) {
            sink.note("'" + end.name() + "' is when a job ended, so it arrived '" + duration.name() + "'"
                    + (waited.present() && !durationRole.equals("response") ? " and '" + waited.name() + "'" : "")
                    + " earlier.");
        } else if (END_STAMPS.contains(arrival.name())) {
            sink.warn("nginx writes '" + arrival.name()
                    + "' when a request ends, but it is read as the arrival. Map it as end=" + arrival.name() + ".");
        }
        if (stamps().equals(start) && !waited.present()) {
            sink.warn("No column gives the arrivals, so each job arrives at its '" + start.name()
                    + "' and its wait is lost. If one does, name it with " + Remedy.COLUMNS + " arrival=NAME.");
        }
        if (!duration.present() && start.present()) {
            sink.note("The service is the time from '" + start.name() + "' to '" + end.name() + "'.");
        }
        boolean response = durationRole.equals("response") || (!duration.present() && !start.present());
        String what = duration.present()
                ? "'" + duration.name() + "'"
                : "The time from '" + stamps().name() + "' to '" + end.name() + "'";
        if (response && (waited.present() || (arrival.present() && start.present()))) {
            sink.note(what + " includes the wait, which is subtracted to give the service.");
        } else if (preset.queueing() == Preset.Queueing.LEFT_OUT) {
            sink.warn(
                    what
                            + " starts when a thread takes the request, so the wait for a thread is not in it. If the server was busy, its arrivals are late and too smooth, and a replay understates the waits.");
        } else if (preset.queueing() == Preset.Queueing.INCLUDED && waited.present()) {
            sink.note("The recorded wait is '" + waited.name() + "'. " + what
                    + " leaves it out, but includes any queueing inside the server.");
        } else if (response || (preset.queueing() == Preset.Queueing.INCLUDED && !durationRole.equals("size"))) {
            sink.warnOfQueueing(
                    what
                            + " includes any time that a job spent in a queue of the recorded system. If that system was busy, services and the load are overstated.");
        }
    }
}
