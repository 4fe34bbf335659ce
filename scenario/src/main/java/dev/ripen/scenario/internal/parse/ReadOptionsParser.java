package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Rates;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.DateParser;
import dev.ripen.traces.internal.table.TimeUnits;
import dev.ripen.traces.internal.trace.ClusterOptions;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Selection;
import dev.ripen.traces.internal.trace.Timestamp;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads how a trace is to be read. A scenario's keys and the flags of the commands are the same words. */
public final class ReadOptionsParser {
    static final List<String> KEYS = List.of(
            "format",
            "columns",
            "class",
            "unit",
            "service-unit",
            "service",
            "rate",
            "decimal",
            "encoding",
            "fixed-arrivals",
            "skip-bad-rows",
            "limit",
            "arrival-unit",
            "wait-unit",
            "date-order",
            "log-format",
            "where",
            "from",
            "until",
            "classify",
            "jitter",
            "jitter-seed",
            "recorded-servers",
            "estimates",
            "trust-arrivals");

    private ReadOptionsParser() {}

    /** The options of a trace whose jobs take one server each. */
    public static ReadOptions options(ConfigNode node) {
        node.find("estimates").ifPresent(estimates -> {
            throw estimates.error(
                    "estimates are supplied only on a cluster; add " + Remedy.BACKFILL + " easy, or leave this out");
        });
        return options(node, null);
    }

    static ReadOptions options(ConfigNode node, @Nullable ClusterOptions cluster) {
        Map<String, String> columns = new LinkedHashMap<>();
        node.section("columns")
                .allow(ReadOptions.ROLES)
                .map()
                .forEach((role, column) -> columns.put(role, column.text()));
        node.find("class").ifPresent(column -> columns.put("class", column.text()));
        Boolean dayFirst = node.find("date-order")
                .map(order -> is(order, "day-first", "month-first"))
                .orElse(null);
        return new ReadOptions(
                new ReadOptions.Syntax(
                        node.find("format")
                                .map(format -> format.word(TraceFormats.names()))
                                .orElse(null),
                        node.find("log-format").map(ConfigNode::text).orElse(null),
                        node.find("encoding").map(ReadOptionsParser::encoding).orElse(StandardCharsets.UTF_8),
                        node.find("decimal")
                                .map(mark -> is(mark, "comma", "point") ? ',' : '.')
                                .orElse(null),
                        dayFirst),
                columns,
                units(node),
                new Selection(
                        node.find("where").stream()
                                .flatMap(where -> where.list().stream())
                                .map(item -> condition(item, item.text()))
                                .toList(),
                        node.find("classify").map(ReadOptionsParser::rules).orElse(List.of()),
                        node.find("from").map(time -> bound(time, dayFirst)).orElse(null),
                        node.find("until").map(time -> bound(time, dayFirst)).orElse(null),
                        flag(node, "jitter"),
                        node.find("jitter-seed")
                                .map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                                .orElse(1L),
                        node.find("limit")
                                .map(limit -> limit.whole(1, Long.MAX_VALUE))
                                .orElse(Long.MAX_VALUE),
                        node.find("recorded-servers")
                                .map(ReadOptionsParser::recordedServers)
                                .orElse(0)),
                flag(node, "fixed-arrivals"),
                flag(node, "skip-bad-rows"),
                cluster);
    }

    private static int recordedServers(ConfigNode node) {
        if (node.text().equals("auto")) {
            return Selection.INFER_SERVERS;
        }
        if (!node.text().matches("[1-9]\\d{0,5}")) {
            throw node.mustBe("the number of workers in the recorded pool, or auto");
        }
        return Integer.parseInt(node.text());
    }

    private static ReadOptions.Units units(ConfigNode node) {
        return new ReadOptions.Units(
                node.find("unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("arrival-unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("service-unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("wait-unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("rate")
                        .map(rate -> Rates.parseAnyUnit(rate.text())
                                .orElseThrow(() ->
                                        rate.mustBe("a rate, " + Rates.EXAMPLES + ", or 100/s for any other unit")))
                        .orElse(null),
                node.find("service")
                        .map(kind -> is(kind, "processor-time", "run-time"))
                        .orElse(false));
    }

    private static Selection.Condition condition(ConfigNode node, String text) {
        try {
            return Selection.Condition.parse(text)
                    .orElseThrow(() -> node.mustBe("a condition: COLUMN=VALUE, COLUMN!=VALUE or COLUMN~REGEX"));
        } catch (PatternSyntaxException e) {
            throw node.error("'" + e.getPattern() + "' is no regular expression: " + e.getDescription());
        }
    }

    /** The rules of a trace's {@code classify}, each as the flag takes it. */
    public static List<String> ruleTexts(ConfigNode arrivals) {
        return arrivals.find("classify").map(ReadOptionsParser::rules).orElse(List.of()).stream()
                .map(rule -> rule.className()
                        + (rule.condition() == null
                                ? ""
                                : ": " + rule.condition().text()))
                .toList();
    }

    /** Rules written as {@code CLASS: CONDITION}, which YAML gives as a map unless they are in quotes. */
    private static List<Selection.Rule> rules(ConfigNode node) {
        List<Selection.Rule> rules = new ArrayList<>();
        for (ConfigNode item : node.list()) {
            List<String> texts = item.entries() == null
                    ? List.of(item.text())
                    : item.map().entrySet().stream()
                            .map(rule -> rule.getKey() + ":" + rule.getValue().text())
                            .toList();
            for (String text : texts) {
                String[] sides = text.split(":", 2);
                boolean rest = sides.length == 1 || Set.of("", "*").contains(sides[1].strip());
                if (sides[0].isBlank() || sides[0].contains("=") || sides[0].contains("~")) {
                    throw item.mustBe(
                            "a class and a condition, such as 'gold: path ~ ^/checkout', or a class alone for all other jobs");
                }
                if (!rules.isEmpty() && rules.get(rules.size() - 1).condition() == null) {
                    throw item.error("a class with no condition takes all other jobs, so it must come last");
                }
                rules.add(new Selection.Rule(sides[0].strip(), rest ? null : condition(item, sides[1])));
            }
        }
        return rules;
    }

    private static Selection.Bound bound(ConfigNode node, @Nullable Boolean dayFirst) {
        String text = node.text().strip();
        try {
            Timestamp date = new DateParser(dayFirst).parse(node.path(), text);
            if (date != null) {
                return new Selection.Bound(date, true);
            }
        } catch (MalformedRowException fault) {
            throw node.error(String.valueOf(fault.getMessage()));
        }
        Timestamp time = Durations.parse(text)
                .or(() -> TimeUnits.compound(text))
                .filter(seconds -> seconds.signum() >= 0 && seconds.doubleValue() < 1e10)
                .map(Timestamp::of)
                .orElseThrow(() -> node.mustBe(
                        "a date such as 2025-03-06T10:00:00Z, or an offset from the first arrival such as 10min"));
        return new Selection.Bound(time, time.isDate());
    }

    /** A key that is true or false, and false if it is left out. */
    public static boolean flag(ConfigNode node, String key) {
        return node.find(key).map(value -> is(value, "true", "false")).orElse(false);
    }

    private static boolean is(ConfigNode node, String word, String otherwise) {
        return node.word(List.of(word, otherwise)).equals(word);
    }

    private static BigDecimal unit(ConfigNode node) {
        return Durations.parse(node.text())
                .or(() -> Durations.parse("1" + node.text()))
                .filter(seconds -> seconds.doubleValue() >= 1e-18 && seconds.doubleValue() <= 1e9)
                .orElseThrow(() -> node.mustBe(Durations.UNITS + ", or a duration such as 10ms"));
    }

    private static Charset encoding(ConfigNode node) {
        try {
            return Charset.forName(node.text());
        } catch (IllegalArgumentException e) {
            throw node.mustBe("the name of an encoding, such as windows-1252, GBK or Shift_JIS");
        }
    }
}
