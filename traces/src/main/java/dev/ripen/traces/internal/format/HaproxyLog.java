package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Row;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/**
 * The lines of HAProxy's HTTP and TCP frontends, which may share a log. The column {@code server_time} is for how long a
 * request held a server: Ta - TR - Tw, or for TCP Tt - Tw. Tr ends at the response's headers, and is -1 after a timeout.
 */
final class HaproxyLog {
    private static final String NAMES =
            "client time frontend backend server t_request tw tc tr ta status bytes termination request tt server_time";
    private static final List<String> COLUMNS = List.of(NAMES.split(" ", -1));
    private static final int TOTAL = COLUMNS.indexOf("ta");
    private static final String TIMER = "([-+]?\\d{1,18}+)";
    private static final Pattern ROW = Pattern.compile(
            "(?:.{0,200}? )?(\\S{1,100}+) \\[(\\d\\d/\\w{3}/\\d{4}:[\\d:.]++)\\] (\\S++) ([^ /]++)/(\\S++) "
                    + "(?:" + TIMER + "/)?" + TIMER + "/" + TIMER + "/(?:" + TIMER + "/)?" + TIMER
                    + "(?: (-?\\d++))? \\+?(\\d++) (?:\\S++ \\S++ (?=\\S{4} ))?([-a-zA-Z]{2,4}) [^\"]*+(?:\"([^\"]*+))?");
    private static final String OTHER =
            "(?!.*\\] \\S++ [^ /]++/\\S*+(?: [-+\\d/]|$))(?:.{0,200}haproxy\\[\\d++\\]: (?![\\d.:]++(?: \\[[^\\]]*+\\]?(?: \\S*+)?)?$)|\\[[A-Z]++\\]|Proxy |Server |\\S++ \\[[^\\]]++\\] \\S++: ).*";

    private HaproxyLog() {}

    static Optional<LineTable> find(List<String> head) {
        return LogPattern.lines(head, NAMES, ROW, HaproxyLog::withServerTime, OTHER);
    }

    static Consumer<Row> check(Consumer<Row> jobs, ColumnResolver header, TraceBuilder sink) {
        boolean own = sink.options().maps("service", "response");
        Set<Boolean> kinds = new HashSet<>();
        return header.where(row -> {
            if (!own && row.raw(TOTAL).startsWith("+")) {
                throw sink.error(
                        "a + before the total time means option logasap, which logs a request before its response is sent; "
                                + "turn that off, or take the time to the response's headers with " + Remedy.COLUMNS
                                + " service=tr");
            }
            if (kinds.add(row.blank(COLUMNS.indexOf("tr"))) && kinds.size() > 1) {
                sink.warn("The log mixes HTTP requests and TCP connections. Choose one kind, as with " + Remedy.WHERE
                        + " backend=NAME.");
            }
            jobs.accept(row);
        });
    }

    private static List<String> withServerTime(List<String> cells) {
        ToLongFunction<String> timer = name ->
                cells.get(COLUMNS.indexOf(name)).isEmpty() ? 0 : Long.parseLong(cells.get(COLUMNS.indexOf(name)));
        long held = timer.applyAsLong("ta") - timer.applyAsLong("t_request") - timer.applyAsLong("tw");
        cells.add(cells.get(TOTAL));
        cells.add(timer.applyAsLong("tc") < 0 ? "-1" : Long.toString(Math.max(0, held)));
        return cells;
    }
}
