package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gatling's text log, in which the number of fields before a request's times depends on the version. */
final class GatlingLog {
    private static final Pattern ROW = Pattern.compile("(?:RUN|USER|REQUEST)\t.*\t\\d{13}(?:\t.*)?");
    private static final Pattern BEFORE_3_4 = Pattern.compile("RUN\t.*\t3\\.[0-3](?:\\.\\d++)?");
    private static final List<String> RECORDS = List.of("RUN", "USER", "GROUP", "ERROR", "ASSERTION");

    private GatlingLog() {}

    static Optional<Table> find(List<String> head) {
        OptionalInt first = Table.firstLine(head, line -> ROW.matcher(line).matches());
        if (first.isEmpty()) {
            return Optional.empty();
        }
        int start = head.stream()
                .filter(line -> line.startsWith("REQUEST\t"))
                .limit(1)
                .map(line -> line.split("\t", -1))
                .flatMapToInt(cells ->
                        IntStream.range(3, Math.min(6, cells.length)).filter(at -> cells[at].matches("\\d{13}")))
                .findFirst()
                .orElse(BEFORE_3_4.matcher(head.get(first.getAsInt()).strip()).matches() ? 4 : 3);
        List<String> names = new ArrayList<>(List.of("record"));
        names.addAll(List.of("scenario", "user", "group", "name", "start", "end", "status", "message")
                .subList(5 - start, 8));
        return Optional.of(LineTable.log(
                names,
                first.getAsInt(),
                line -> {
                    List<String> cells = List.of(line.split("\t", -1));
                    if (RECORDS.contains(cells.get(0))) {
                        return cells.subList(0, 1);
                    }
                    if (!cells.get(0).equals("REQUEST") || cells.size() < start + 3) {
                        throw new MalformedRowException(
                                "a request has a name, a start, an end and a status; mend or remove this line");
                    }
                    return cells;
                },
                line -> false));
    }
}
