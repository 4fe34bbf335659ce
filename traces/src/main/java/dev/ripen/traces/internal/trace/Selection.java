package dev.ripen.traces.internal.trace;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which jobs of a trace the user wants, and in which classes.
 *
 * @param where the conditions that a row must meet
 * @param classify the rules that give a row its class, of which the first that matches wins
 * @param until the first time that is left out
 * @param jitter whether arrivals are spread within the resolution of their stamps
 * @param seed of the jitter
 * @param limit the most jobs to take, in the order in which the file completes them
 * @param recordedServers the size of the FCFS pool whose waits the durations include; 0 for none, or {@link #INFER_SERVERS}
 */
public record Selection(
        List<Condition> where,
        List<Rule> classify,
        @Nullable Bound from,
        @Nullable Bound until,
        boolean jitter,
        long seed,
        long limit,
        int recordedServers) {
    public static final int INFER_SERVERS = -1;
    public static final Selection ALL = new Selection(List.of(), List.of(), null, null, false, 1, Long.MAX_VALUE, 0);

    /** A test of one column, which is given by its name or its position. */
    public record Condition(String text, String column, Predicate<String> test) {
        private static final Pattern FORM = Pattern.compile("([^=~!]++)(!=|!~|=~|==|=|~)(.*)");

        /**
         * Reads {@code COLUMN=VALUE}, or the same with {@code !=}, {@code ~REGEX} or {@code !~REGEX}.
         *
         * @throws PatternSyntaxException if the regular expression is malformed
         */
        public static Optional<Condition> parse(String text) {
            Matcher parts = FORM.matcher(text.strip());
            if (!parts.matches()) {
                return Optional.empty();
            }
            String value = parts.group(3).strip();
            Predicate<String> test =
                    parts.group(2).contains("~") ? Pattern.compile(value).asPredicate() : value::equals;
            return Optional.of(new Condition(
                    text.strip(), parts.group(1).strip(), parts.group(2).startsWith("!") ? test.negate() : test));
        }
    }

    /** A class, and the rows that are of it. With no condition it takes every row. */
    public record Rule(String className, @Nullable Condition condition) {}

    /** One end of a period: a date, or an offset from the first arrival. */
    public record Bound(Timestamp time, boolean date) {
        Timestamp resolve(Timestamp first) {
            return date ? time : first.plus(time);
        }
    }

    boolean hasPeriod() {
        return from != null || until != null;
    }

    /** The columns that the conditions and the rules name. */
    public Stream<String> columns() {
        return Stream.concat(where.stream(), classify.stream().flatMap(rule -> Stream.ofNullable(rule.condition)))
                .map(Condition::column);
    }
}
