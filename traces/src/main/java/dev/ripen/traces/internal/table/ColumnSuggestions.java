package dev.ripen.traces.internal.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Guesses which columns play which roles. A guess is only ever shown to the user. */
final class ColumnSuggestions {
    private static final Pattern ARRIVAL = Pattern.compile(".*(?:arriv|creat|submi|enqueue|queued|received|insert).*");
    private static final Pattern STAMP =
            Pattern.compile(".*(?:stamp|date|start|begin).*|(?:.*[._])?(?:time|ts|t|at|when)");
    private static final Pattern START = Pattern.compile(".*(?:start|begin|began|attempted).*");
    private static final Pattern END = Pattern.compile(
            ".*(?:finish|complet|done|ended|stop).*|(?:.*[._])?end(?:[._].*|time)?|msec|time_local|time_iso8601");
    private static final Pattern DURATION = Pattern.compile(
            ".*(?:service|dur|elapsed|latency|took|taken|(?:run|request|response|processing|exec).?time).*");
    private static final Pattern SIZE = Pattern.compile(".*(?:generated|output|completion).*tokens|.*(?:size|bytes).*");
    private static final Pattern CLASS =
            Pattern.compile("(?:.*[._])?(?:class|tier|queue|queue_name|priority|type|kind|labels?|route|endpoint)");

    private ColumnSuggestions() {}

    /** A {@code --columns} flag to try. */
    static String flag(ColumnResolver header) {
        DateParser dates = new DateParser(true);
        IntPredicate timed = at -> header.sampleOf(at).stream()
                .anyMatch(cell -> TableLayout.isFigure(cell)
                        || dates.isDate(cell)
                        || TimeUnits.compound(cell).isPresent());
        Map<String, Integer> roles = new LinkedHashMap<>();
        guess(roles, "service", DURATION, header, timed);
        guess(roles, "arrival", ARRIVAL, header, timed);
        if (!roles.containsKey("service") || !roles.containsKey("arrival")) {
            guess(roles, "end", END, header, timed);
        }
        if (!roles.containsKey("service") || !roles.containsKey("end")) {
            guess(roles, "arrival", STAMP, header, timed);
        }
        if (!roles.containsKey("service")) {
            guess(
                    roles,
                    roles.containsKey("end") ? "start" : "size",
                    roles.containsKey("end") ? START : SIZE,
                    header,
                    timed);
        }
        guess(roles, "class", CLASS, header, at -> true);
        Map<String, String> words = new LinkedHashMap<>();
        for (String role : List.of("arrival", "start", "end", "service", "size", "class")) {
            Integer at = roles.get(role);
            if (at != null) {
                words.put(role, header.name(at).matches("[\\w.@]++") ? header.name(at) : Integer.toString(at + 1));
            } else if ((role.equals("arrival") && !(roles.containsKey("end") && roles.containsKey("service")))
                    || (role.equals("service") && !roles.containsKey("end") && !roles.containsKey("size"))) {
                words.put(role, "COLUMN");
            }
        }
        return words.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(",", "--columns ", roles.containsKey("size") ? " --rate 100/s" : ""));
    }

    private static void guess(
            Map<String, Integer> roles, String role, Pattern name, ColumnResolver header, IntPredicate fits) {
        IntStream.range(0, header.size())
                .filter(at -> !roles.containsValue(at)
                        && name.matcher(header.name(at)).matches())
                .filter(fits)
                .findFirst()
                .ifPresent(at -> roles.putIfAbsent(role, at));
    }
}
