package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Remedy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Suggests which columns play which roles. A column is named only if its name and its values both fit the role. What they
 * leave open stands in capitals, as a question to the user, so that the line cannot be run as it is.
 */
final class ColumnSuggestions {
    private static final Pattern DUE =
            Pattern.compile("(?:.*[._])?(?:scheduled|run|available|eligible|due)(?:_?at|_for|_after)");
    private static final Pattern ARRIVAL =
            Pattern.compile(".*(?:arriv|creat|submi|enqueue|queued|received|insert).*|sent(?:_at)?");
    private static final Pattern STAMP = Pattern.compile(".*(?:stamp|date).*|(?:.*[._])?(?:time|ts|t|at|when)");
    private static final Pattern START = Pattern.compile(".*(?:start|begin|began|attempted).*");
    private static final Pattern END = Pattern.compile(
            ".*(?:finish|complet|done|ended|stop).*|(?:.*[._])?end(?:[._].*|time.*)?|msec|time_local|time_iso8601");
    private static final Pattern DURATION = Pattern.compile(
            ".*(?:service|dur|elapsed|latency|took|taken|(?:run|req|request|response|processing|exec).?time).*");
    private static final Pattern SIZE = Pattern.compile(".*(?:generated|output|completion).*tokens|.*(?:size|bytes).*");
    private static final Pattern CLASS =
            Pattern.compile("(?:.*[._])?(?:class|tier|queue|queue_name|priority|type|kind|labels?|route|endpoint)");
    private static final Pattern NO_TIME =
            Pattern.compile(".*(?:bytes|size|length|count|tokens|status|code|[._]id$|_by$).*");
    private static final Pattern BARE = Pattern.compile("[-+]?[\\d.,eE+-]++");

    private final ColumnResolver header;
    private final DateParser dates = new DateParser(true);
    private final Map<String, Integer> roles = new HashMap<>();
    private final List<String> questions = new ArrayList<>();

    private ColumnSuggestions(ColumnResolver header) {
        this.header = header;
    }

    /** A line of flags to try, and what the user must settle first. */
    static String advice(ColumnResolver header) {
        return new ColumnSuggestions(header).advice();
    }

    private String advice() {
        guess("service", DURATION, at -> holdsTimes(at) && cells(at).noneMatch(dates::isDate));
        guess("arrival", DUE, this::holdsStamps);
        guess("arrival", ARRIVAL, this::holdsStamps);
        if (!has("service") || !has("arrival")) {
            guess("end", END, this::holdsStamps);
        }
        if (!has("service") || !(has("arrival") || has("end"))) {
            guess(has("arrival") ? "start" : "arrival", START, this::holdsStamps);
        }
        if (!has("arrival") && !(has("service") && has("end"))) {
            guess(has("end") ? "arrival" : "ROLE", STAMP, this::holdsStamps);
        }
        if (!has("service") && !has("end")) {
            roles.remove("start");
            guess("size", SIZE, at -> cells(at).anyMatch(TableLayout::isFigure));
        }
        guess("class", CLASS, at -> true);
        String line = Stream.of("arrival", "ROLE", "start", "end", "service", "size", "class")
                .flatMap(role -> word(role).stream().map(column -> role + "=" + column))
                .collect(Collectors.joining(",", "Try " + Remedy.COLUMNS + " ", units()));
        if (has("ROLE")) {
            questions.add(
                    0,
                    "ROLE is arrival if that time is when a job came, and end if it is when the job ended, as in most logs");
        }
        return line + (questions.isEmpty() ? "" : ", where " + String.join("; ", questions));
    }

    private Optional<String> word(String role) {
        Integer at = roles.get(role);
        if (at != null) {
            return Optional.of(header.name(at).matches("[\\w.@]++") ? header.name(at) : Integer.toString(at + 1));
        }
        boolean needed = role.equals("arrival")
                ? !has("ROLE") && !(has("end") && has("service"))
                : role.equals("service") && !has("end") && !has("size");
        return needed ? Optional.of("COLUMN") : Optional.empty();
    }

    private String units() {
        if (has("size")) {
            questions.add("RATE is how fast that size is served, such as 100/s");
            return " " + Remedy.RATE + " RATE";
        }
        Integer service = roles.get("service");
        if (service != null && lacksUnit(service)) {
            questions.add("UNIT is what '" + header.name(service) + "' counts: s, ms, us or ns");
            return " " + Remedy.SERVICE_UNIT + " UNIT";
        }
        return "";
    }

    private boolean lacksUnit(int at) {
        return TimeUnits.inName(header.name(at)).isEmpty() && cells(at).anyMatch(BARE.asMatchPredicate());
    }

    private boolean has(String role) {
        return roles.containsKey(role);
    }

    private Stream<String> cells(int at) {
        return header.sampleOf(at).stream().filter(cell -> !cell.isEmpty() && !ColumnParser.isPlaceholder(cell));
    }

    private boolean holdsTimes(int at) {
        return !NO_TIME.matcher(header.name(at)).matches()
                && !ColumnResolver.ITEM.matcher(header.name(at)).find()
                && cells(at)
                        .anyMatch(cell -> TableLayout.isFigure(cell)
                                || dates.isDate(cell)
                                || TimeUnits.compound(cell).isPresent());
    }

    /** A date with no time of day, or one value in every row, does not tell when jobs came. */
    private boolean holdsStamps(int at) {
        return holdsTimes(at)
                && !cells(at).allMatch(cell -> dates.isDate(cell) && !cell.contains(":") && !cell.contains("T"))
                && (cells(at).count() == 1
                        || cells(at).distinct().count() > 1
                        || cells(at).allMatch(dates::isDate));
    }

    private void guess(String role, Pattern name, IntPredicate fits) {
        IntStream.range(0, header.size())
                .filter(at -> !roles.containsValue(at)
                        && name.matcher(header.name(at)).matches())
                .filter(fits)
                .findFirst()
                .ifPresent(at -> roles.putIfAbsent(role, at));
    }
}
