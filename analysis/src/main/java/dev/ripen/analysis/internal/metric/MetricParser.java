package dev.ripen.analysis.internal.metric;

import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses metrics and targets. Class names are matched against the known ones, so they may hold any character. */
public final class MetricParser {
    private static final Pattern HEAD = Pattern.compile("\\s*(\\w[\\w.-]*)\\s*\\(");
    private static final Pattern FILTER = Pattern.compile("(.*),\\s*(width|partition|qos)[\\s=]+([^,]+)");
    private static final Pattern WIDTHS = Pattern.compile("(\\d{1,9})|(\\d{1,9})?\\s*\\.\\.\\s*(\\d{1,9})?");
    private static final Pattern COMPARISON = Pattern.compile("\\s*(<=|>=|==|=|<|>)\\s*(.*?)\\s*(%?)\\s*");

    private static final Pattern SCOPE =
            Pattern.compile("(.*?)(?:,\\s*stage\\s+([1-9]\\d{0,5}))?(?:\\s*,\\s*size\\s+(.*?)\\.\\.(.*))?");

    private final String text;
    private final List<String> classes;
    private int at;

    private MetricParser(String text, List<String> classes) {
        this.text = text;
        this.classes = classes;
    }

    /** Parses a metric, or throws an {@link InputException} that says what is wrong with it. */
    public static Metric metric(String text, List<String> classes) {
        MetricParser grammar = new MetricParser(text, classes);
        Metric metric = grammar.expression();
        if (!grammar.rest().isBlank()) {
            throw grammar.error("unexpected '" + grammar.rest().strip() + "' after the metric; remove it");
        }
        return metric;
    }

    /** Parses a metric, a comparison and a value. */
    public static Target target(String text, List<String> classes) {
        MetricParser grammar = new MetricParser(text, classes);
        Metric metric = grammar.expression();
        Matcher comparison = COMPARISON.matcher(grammar.rest());
        if (!comparison.matches()) {
            throw grammar.error("the metric must be followed by =, <= or >= and a value");
        }
        Relation relation = switch (comparison.group(1).charAt(0)) {
            case '<' -> Relation.AT_MOST;
            case '>' -> Relation.AT_LEAST;
            default -> Relation.EQUAL;
        };
        return new Target(
                text.strip(),
                metric,
                relation,
                grammar.value(metric, comparison.group(2), !comparison.group(3).isEmpty()));
    }

    private double value(Metric metric, String number, boolean percent) {
        double value = Durations.parse(number)
                .map(BigDecimal::doubleValue)
                .filter(Double::isFinite)
                .orElseThrow(() -> error("'" + number + "' is not a number or a duration in " + Durations.UNITS));
        if (metric.isTime() ? percent : Character.isLetter(number.charAt(number.length() - 1))) {
            throw error(
                    metric + (metric.isTime() ? " is a time; give a duration" : " has no unit; give a plain number"));
        }
        double plain = percent ? new BigDecimal(number.strip()).movePointLeft(2).doubleValue() : value;
        if (metric.isShare() && !(plain >= 0 && plain <= 1)) {
            throw error(metric + " is a share; give a percentage, such as "
                    + (plain > 1 && plain <= 100 ? number.strip() : "95") + "%");
        }
        return plain;
    }

    private Metric expression() {
        Metric left = term();
        String rest = rest().stripLeading();
        if (!rest.startsWith("/") && !rest.startsWith("-")) {
            return left;
        }
        at = text.length() - rest.length() + 1;
        Metric right = term();
        return rest.startsWith("/") ? new Metric.Ratio(left, right) : new Metric.Difference(left, right);
    }

    private Metric term() {
        Matcher head = HEAD.matcher(text).region(at, text.length());
        if (!head.lookingAt()) {
            throw error("expected a metric such as wait.mean(" + classes.get(0) + ")");
        }
        at = head.end();
        String name = head.group(1).equals(Quantity.BOUNDED_SLOWDOWN.key()) ? head.group(1) + ".mean" : head.group(1);
        if (name.equals("wait.within") || name.equals("response.within")) {
            return within(name.startsWith("wait") ? Quantity.WAIT : Quantity.RESPONSE);
        }
        Optional<DetailKind> figure = Arrays.stream(DetailKind.values())
                .filter(one -> one.key().equals(name))
                .findFirst();
        Optional<Function<String, Metric>> plain = plain(name);
        if (figure.isEmpty() && plain.isEmpty()) {
            throw error("unknown metric '" + name
                    + "'; use wait, response, slowdown or bounded-slowdown with .mean, .max or a percentile such as .p95 or .p99.9, or wait.within, response.within, share, missed, answered, abandoned, "
                    + Arrays.stream(DetailKind.values())
                            .map(DetailKind::key)
                            .filter(key -> !key.endsWith(".mean"))
                            .collect(Collectors.joining(", ")));
        }
        Scope scope = scope();
        if (!scope.among.equals(JobFilter.ANY)) {
            if (plain.map(make -> make.apply(scope.className)).orElse(null) instanceof Metric.Basic of) {
                return new Metric.Basic(of.quantity(), of.statistic(), of.className(), scope.among);
            }
            throw error(name + " is not kept by width, partition or QOS; use a wait, a response or a slowdown");
        }
        if (figure.equals(Optional.of(DetailKind.UTILISATION)) && !scope.equals(Scope.of(Metric.ALL))) {
            throw error("utilisation is that of all jobs together; write utilisation(*)");
        }
        if (plain.isPresent() && scope.stage == Metric.Detail.WHOLE && scope.sizes.equals(SizeRange.ANY)) {
            return plain.get().apply(scope.className);
        }
        return new Metric.Detail(
                figure.orElseThrow(() -> error(name + " is not kept by stage or size; use wait.mean or response.mean")),
                scope.className,
                scope.stage,
                scope.sizes);
    }

    /** The metric of this name that every run measures for each class, if there is one. */
    private static Optional<Function<String, Metric>> plain(String name) {
        for (Quantity quantity : Quantity.values()) {
            if (name.startsWith(quantity.key() + ".")) {
                String key = name.substring(quantity.key().length() + 1);
                return Stream.of(Statistic.MEAN, Statistic.MAX, Statistic.WEIGHTED)
                        .filter(statistic -> statistic.key().equals(key)
                                && (quantity == Quantity.WAIT || !statistic.equals(Statistic.WEIGHTED)))
                        .findFirst()
                        .or(() -> Statistic.percentileNamed(key))
                        .map(statistic -> className -> new Metric.Basic(quantity, statistic, className));
            }
        }
        if (name.equals("share") || name.equals("missed")) {
            return Optional.of(className -> new Metric.OfTasks(className, name.equals("missed")));
        }
        if (name.equals("answered")) {
            return Optional.of(Metric.Answered::new);
        }
        if (name.equals("abandoned")) {
            return Optional.of(className -> new Metric.Loss(className, true));
        }
        return name.equals("loss") ? Optional.of(Metric.Loss::new) : Optional.empty();
    }

    /** Reads a class and a time, up to the closing bracket. */
    private Metric within(Quantity quantity) {
        for (int close = text.indexOf(')', at); close >= 0; close = text.indexOf(')', close + 1)) {
            int comma = text.lastIndexOf(',', close);
            Scope scope = comma < at ? null : filtered(text.substring(at, comma).strip());
            if (scope != null) {
                String time = text.substring(comma + 1, close).strip();
                at = close + 1;
                return new Metric.Basic(
                        quantity,
                        Statistic.within(Durations.parse(time)
                                .map(BigDecimal::doubleValue)
                                .filter(seconds -> seconds >= 0 && seconds <= 1e30)
                                .orElseThrow(() -> error("'" + time + "' is not a duration in " + Durations.UNITS))),
                        scope.className,
                        scope.among);
            }
        }
        throw error(quantity.key() + ".within takes a class and a time, as in " + quantity.key() + ".within("
                + classes.get(0) + ", 200ms); the classes are " + String.join(", ", classes));
    }

    /** What stands in a metric's brackets. */
    private record Scope(String className, int stage, SizeRange sizes, JobFilter among) {
        static Scope of(String className) {
            return new Scope(className, Metric.Detail.WHOLE, SizeRange.ANY, JobFilter.ANY);
        }
    }

    /** A class, and any widths, partition and QOS after it; null if the text is not that. */
    private @Nullable Scope filtered(String inside) {
        String rest = inside;
        JobFilter among = JobFilter.ANY;
        while (!known(rest)) {
            Matcher last = FILTER.matcher(rest);
            if (!last.matches()) {
                return null;
            }
            String value = last.group(3).strip();
            among = switch (last.group(2)) {
                case "partition" -> new JobFilter(among.narrowest(), among.widest(), value, among.qos());
                case "qos" -> new JobFilter(among.narrowest(), among.widest(), among.partition(), value);
                default -> withWidths(among, value);
            };
            rest = last.group(1).strip();
        }
        return new Scope(rest, Metric.Detail.WHOLE, SizeRange.ANY, among);
    }

    private JobFilter withWidths(JobFilter among, String range) {
        Matcher ends = WIDTHS.matcher(range);
        if (ends.matches()) {
            String from = ends.group(1) == null ? ends.group(2) : ends.group(1);
            String to = ends.group(1) == null ? ends.group(3) : ends.group(1);
            int narrowest = from == null ? 1 : Math.max(1, Integer.parseInt(from));
            int widest = to == null ? Integer.MAX_VALUE : Integer.parseInt(to);
            if (narrowest <= widest) {
                return new JobFilter(narrowest, widest, among.partition(), among.qos());
            }
        }
        throw error("'" + range + "' is no range of widths; write it as 4, 5..8 or 64..");
    }

    private SizeRange sizes(String from, String to) {
        SizeRange range = new SizeRange(edge(from, Double.NEGATIVE_INFINITY), edge(to, Double.POSITIVE_INFINITY));
        if (range.from() >= range.to()) {
            throw error("a range of sizes must go from the smaller to the larger, as in 1ms..4ms");
        }
        return range;
    }

    private double edge(String size, double open) {
        return size.isBlank()
                ? open
                : Durations.parse(size.strip())
                        .map(BigDecimal::doubleValue)
                        .orElseThrow(() ->
                                error("'" + size.strip() + "' is not a size; give a duration in " + Durations.UNITS));
    }

    private boolean known(String name) {
        return classes.contains(name) || name.equals(Metric.ALL);
    }

    private Scope scope() {
        for (int close = text.indexOf(')', at); close >= 0; close = text.indexOf(')', close + 1)) {
            String inside = text.substring(at, close).strip();
            Scope whole = filtered(inside);
            if (whole != null) {
                at = close + 1;
                return whole;
            }
            Matcher parts = SCOPE.matcher(inside);
            if (parts.matches() && known(parts.group(1).strip())) {
                at = close + 1;
                return new Scope(
                        parts.group(1).strip(),
                        parts.group(2) == null ? Metric.Detail.WHOLE : Integer.parseInt(parts.group(2)),
                        parts.group(3) == null ? SizeRange.ANY : sizes(parts.group(3), parts.group(4)),
                        JobFilter.ANY);
            }
        }
        int close = text.indexOf(')', at);
        throw error(
                close < 0
                        ? "a closing bracket is missing"
                        : "unknown class '" + text.substring(at, close).strip() + "'; the classes are "
                                + String.join(", ", classes)
                                + ". On a cluster, name a QOS, a partition or widths after the class, as in (*, qos high)");
    }

    private String rest() {
        return text.substring(at);
    }

    private InputException error(String cause) {
        return new InputException("in '" + text + "': " + cause);
    }
}
