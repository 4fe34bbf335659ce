package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.trace.ReadOptions;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
            "limit");

    private ReadOptionsParser() {}

    public static ReadOptions options(ConfigNode node) {
        Map<String, String> columns = new LinkedHashMap<>();
        node.section("columns")
                .allow(ReadOptions.ROLES)
                .map()
                .forEach((role, column) -> columns.put(role, column.text()));
        node.find("class").ifPresent(column -> columns.put("class", column.text()));
        return new ReadOptions(
                node.find("format")
                        .map(format -> format.word(TraceFormats.names()))
                        .orElse(null),
                columns,
                node.find("unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("service-unit").map(ReadOptionsParser::unit).orElse(null),
                node.find("decimal")
                        .map(mark -> is(mark, "comma", "point") ? ',' : '.')
                        .orElse(null),
                node.find("encoding").map(ReadOptionsParser::encoding).orElse(StandardCharsets.UTF_8),
                node.find("service")
                        .map(kind -> is(kind, "processor-time", "run-time"))
                        .orElse(false),
                node.find("rate").map(ConfigNode::rate).orElse(null),
                flag(node, "fixed-arrivals"),
                flag(node, "skip-bad-rows"),
                node.find("limit").map(limit -> limit.whole(1, Long.MAX_VALUE)).orElse(Long.MAX_VALUE));
    }

    private static boolean flag(ConfigNode node, String key) {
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
