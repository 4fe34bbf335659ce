package dev.ripen.traces.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The tables that psql, mysql and their like print: bars between the fields, and a rule under the header. */
public final class PrintedTable {
    private static final Pattern RULE = Pattern.compile("(?=.*[-=─═]{3})(?=.*[+|┼╪┬┴╤╧])[-+|=: \u2500-\u257f]++");
    private static final Pattern BAR = Pattern.compile("[|│║]");
    static final Pattern FOOTER = Pattern.compile(
            "\\(\\d++ \\p{L}++\\)|\\d++ rows? in set.*|Time: [\\d.,]++ ms.*|(?:\\w++=[#>]|mysql>|MariaDB \\[\\w*+\\]>)[^|]*+");

    private PrintedTable() {}

    public static Optional<Table> find(List<String> head) {
        for (int line = 1; line < Math.min(Table.SEARCHED, head.size()); line++) {
            String header = LineParser.plain(head.get(line - 1));
            if (RULE.matcher(LineParser.plain(head.get(line))).matches()
                    && BAR.matcher(header).find()
                    && !RULE.matcher(header).matches()
                    && !header.contains("||")) {
                boolean framed = BAR.matcher(header).lookingAt();
                List<String> names =
                        cells(header, framed).stream().map(ColumnResolver::key).toList();
                int titles = line > 1
                                && RULE.matcher(LineParser.plain(head.get(line - 2)))
                                        .matches()
                        ? line - 2
                        : line - 1;
                return Optional.of(new LineTable(
                        names,
                        titles,
                        line + 1,
                        row -> RULE.matcher(row).matches()
                                        || FOOTER.matcher(row).matches()
                                ? List.of()
                                : LineTable.ofWidth(
                                        cells(row, framed),
                                        names.size(),
                                        "export a table whose values hold bars as CSV"),
                        row -> false));
            }
        }
        return Optional.empty();
    }

    private static List<String> cells(String line, boolean framed) {
        List<String> cells =
                Arrays.stream(BAR.split(line, -1)).map(String::strip).toList();
        return !framed ? cells : cells.size() < 3 ? List.of(line) : cells.subList(1, cells.size() - 1);
    }
}
