package dev.ripen.traces.internal.trace;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the user wants a trace to be read. Null leaves a choice to the file.
 *
 * @param columns the name or position of the column that plays each of the {@link #ROLES}
 * @param fixedArrivals whether tasks' bursts come at their recorded times, however late the last one ended
 * @param cluster null if each job is to take one server
 */
public record ReadOptions(
        Syntax syntax,
        Map<String, String> columns,
        Units units,
        Selection selection,
        boolean fixedArrivals,
        boolean skipBadRows,
        @Nullable ClusterOptions cluster) {
    public static final List<String> ROLES = List.of(
            "arrival",
            "service",
            "class",
            "id",
            "owner",
            "start",
            "end",
            "size",
            "processors",
            "wait",
            "response",
            "width",
            "estimate",
            "cpu");

    /** Leaves every choice to the file. */
    public static final ReadOptions DEFAULT = new ReadOptions(
            new Syntax(null, null, StandardCharsets.UTF_8, null, null),
            Map.of(),
            new Units(null, null, null, null, null, false),
            Selection.ALL,
            false,
            false,
            null);

    /**
     * How the file is written.
     *
     * @param logFormat the server's own description of the lines of an access log
     * @param decimal the decimal mark
     * @param dayFirst whether 01/02/2024 is in February
     */
    public record Syntax(
            @Nullable String format,
            @Nullable String logFormat,
            Charset encoding,
            @Nullable Character decimal,
            @Nullable Boolean dayFirst) {}

    /**
     * The seconds that a bare 1 stands for, in general and in three kinds of column.
     *
     * @param rate bytes per second, for a trace that gives sizes
     * @param timesProcessors whether service is run time x processors
     */
    public record Units(
            @Nullable BigDecimal general,
            @Nullable BigDecimal arrival,
            @Nullable BigDecimal service,
            @Nullable BigDecimal waiting,
            @Nullable Double rate,
            boolean timesProcessors) {}

    public ReadOptions withDayFirst(boolean first) {
        return new ReadOptions(
                new Syntax(syntax.format, syntax.logFormat, syntax.encoding, syntax.decimal, first),
                columns,
                units,
                selection,
                fixedArrivals,
                skipBadRows,
                cluster);
    }

    /** Whether the user has named a column for any of these roles. */
    public boolean maps(String... roles) {
        return Arrays.stream(roles)
                .anyMatch(role -> !columns.getOrDefault(role, "none").equalsIgnoreCase("none"));
    }
}
