package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.ColumnResolver;
import dev.ripen.traces.internal.table.LineParser;
import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.SpacedFields;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The common and combined log formats, with whatever fields were added at their end. The columns have the positions
 * that they have in the line, and an added {@code key=value} is named by its key.
 */
final class CommonLog {
    private static final Pattern SIGN = Pattern.compile(
            "\\S \\[\\d[^\\] ]{15,35}+(?: [-+]\\d{4})?\\] \"(?:[^\"\\\\]++|\\\\.)*+\" \\d{3} (?:\\d|-)");
    private static final Pattern PAIR = Pattern.compile("\\w{1,40}+=");
    private static final Pattern SECONDS = Pattern.compile("\\d{1,7}\\.\\d{3}(?:\\d{3})?");
    private static final Pattern EPOCH = Pattern.compile("\\d{10}\\.\\d{3}");
    private static final Pattern WHOLE = Pattern.compile("\\d{1,12}");
    private static final Set<String> DURATION_KEYS = Set.of("rt", "request_time", "req_time", "reqtime");

    private final int first;
    private final int time;
    private final List<String> keys = new ArrayList<>();
    private final List<List<String>> sample;

    private CommonLog(List<String> head, int first) {
        this.first = first;
        List<String> fields = joinLists(SpacedFields.split(LineParser.plain(head.get(first))));
        time = timeAt(fields);
        for (int at = 0; at < fields.size(); at++) {
            String field = fields.get(at);
            keys.add(
                    at > time + 3 && PAIR.matcher(field).lookingAt() ? field.substring(0, field.indexOf('=') + 1) : "");
        }
        sample = LineTable.log(List.of(), first, this::split, line -> false).sample(head);
    }

    static Optional<CommonLog> find(List<String> head) {
        return Table.firstLine(
                        head,
                        line -> SIGN.matcher(line).find() && timeAt(joinLists(SpacedFields.splitOrNone(line))) > 0)
                .stream()
                .mapToObj(line -> new CommonLog(head, line))
                .findFirst();
    }

    /** Whether the lines have a referer and a user agent. */
    boolean combined() {
        return keys.size() > time + 5 && sample.stream().noneMatch(row -> TableLayout.isFigure(row.get(time + 4)));
    }

    /** The added column of seconds with three or six decimals; -1 if there is none. Of several, the whole request's is the longest. */
    int seconds() {
        List<Integer> found = added(SECONDS).boxed().toList();
        return found.stream()
                .filter(at -> DURATION_KEYS.contains(key(at)))
                .findFirst()
                .or(() -> found.stream()
                        .filter(at -> !key(at).startsWith("u"))
                        .max(Comparator.<Integer>comparingLong(
                                        at -> values(at, SECONDS).count())
                                .thenComparingDouble(at -> values(at, SECONDS)
                                        .mapToDouble(Double::parseDouble)
                                        .sum())))
                .orElse(-1);
    }

    /** The added columns of whole numbers. */
    int[] wholeNumbers() {
        return added(WHOLE).toArray();
    }

    /** The table, with these names for its time and for the duration in some column, which may be -1. */
    LineTable table(String timeName, int duration, String durationName, Predicate<String> foreign) {
        List<String> names = new ArrayList<>(Table.positions(keys.size()));
        List<String> common = List.of(
                "remote_addr", "ident", "remote_user", timeName, "request", "status", "bytes", "referer", "user_agent");
        for (int at = Math.max(0, time - 3); at < keys.size(); at++) {
            if (!key(at).isEmpty() && !names.contains(key(at))) {
                names.set(at, key(at));
            } else if (at <= time + (combined() ? 5 : 3)) {
                names.set(at, common.get(at - time + 3));
            }
        }
        if (timeName.equals("time_local") && !names.contains("msec")) {
            added(EPOCH).findFirst().ifPresent(at -> names.set(at, "msec"));
        }
        if (duration >= 0) {
            names.set(duration, durationName);
        }
        Pattern form = duration == seconds() ? SECONDS : WHOLE;
        int msec = names.indexOf("msec");
        return LineTable.log(
                names,
                first,
                line -> {
                    List<String> cells = split(line);
                    if ((duration >= 0 && !form.matcher(cells.get(duration)).matches())
                            || (msec >= 0 && !EPOCH.matcher(cells.get(msec)).matches())) {
                        throw new MalformedRowException(
                                "this line lacks a time that those before it have; mend or remove it");
                    }
                    return cells;
                },
                foreign);
    }

    private String key(int column) {
        return ColumnResolver.key(keys.get(column).replace("=", ""));
    }

    /** The added columns in which nine in ten of the first rows, or all but one, have a value of this form. */
    private IntStream added(Pattern form) {
        return IntStream.range(time + 4, keys.size())
                .filter(at -> values(at, form).count() >= Math.max(1, sample.size() * 9 / 10));
    }

    private Stream<String> values(int column, Pattern form) {
        return sample.stream().map(row -> row.get(column)).filter(form.asMatchPredicate());
    }

    private List<String> split(String line) {
        List<String> fields = joinLists(SpacedFields.split(line));
        // A user's name may hold blanks, so the fields are counted from the time.
        int own = timeAt(fields);
        if (own < 0 || fields.size() - own < keys.size() - time) {
            throw new MalformedRowException(
                    "this line has fewer fields than the first line of the log; mend or remove it");
        }
        List<String> cells = new ArrayList<>(keys.size());
        for (int at = 0; at < keys.size(); at++) {
            String field = at >= time ? fields.get(at - time + own) : at < own ? fields.get(at) : "";
            cells.add(
                    field.startsWith(keys.get(at))
                            ? field.substring(keys.get(at).length())
                            : field);
        }
        return cells;
    }

    /** The place of the time, which a request and a status follow; -1 if there is none. */
    private static int timeAt(List<String> fields) {
        for (int at = 1; at + 3 < fields.size(); at++) {
            String field = fields.get(at);
            if (field.length() > 18
                    && (field.charAt(2) == '/' || field.charAt(10) == 'T')
                    && Character.isDigit(field.charAt(0))
                    && fields.get(at + 2).length() == 3) {
                return at;
            }
        }
        return -1;
    }

    /** Joins the items of lists of addresses and times, such as {@code 0.100, 0.200 : 0.300}. */
    private static List<String> joinLists(List<String> fields) {
        List<String> joined = new ArrayList<>(fields.size());
        int from = 0;
        for (int at = 0; at < fields.size(); at++) {
            String field = fields.get(at);
            boolean continues = at + 1 < fields.size()
                    && (field.equals(":")
                            || fields.get(at + 1).equals(":")
                            || (field.endsWith(",") && field.indexOf(' ') < 0));
            if (!continues) {
                joined.add(from == at ? field : String.join(" ", fields.subList(from, at + 1)));
                from = at + 1;
            }
        }
        return joined;
    }
}
