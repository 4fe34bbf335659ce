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
 * @param unit the seconds that a bare 1 stands for
 * @param serviceUnit the same for service alone
 * @param decimal the decimal mark
 * @param arrivalUnit the same for the arrival, the start and the end
 * @param waitUnit the same for the recorded wait
 * @param dayFirst whether 01/02/2024 is in February
 * @param logFormat the server's own description of the lines of an access log
 * @param timesProcessors whether service is run time x processors
 * @param rate bytes per second, for a trace that gives sizes
 * @param fixedArrivals whether tasks' bursts come at their recorded times, however late the last one ended
 * @param limit the most jobs to take, in the order in which the file completes them
 * @param cluster null if each job is to take one server
 */
public record ReadOptions(
        @Nullable String format,
        Map<String, String> columns,
        @Nullable BigDecimal unit,
        @Nullable BigDecimal serviceUnit,
        @Nullable Character decimal,
        Charset encoding,
        boolean timesProcessors,
        @Nullable Double rate,
        boolean fixedArrivals,
        boolean skipBadRows,
        long limit,
        @Nullable BigDecimal arrivalUnit,
        @Nullable BigDecimal waitUnit,
        @Nullable Boolean dayFirst,
        @Nullable String logFormat,
        Selection selection,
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
            "estimate");

    /** Leaves every choice to the file. */
    public static final ReadOptions DEFAULT = new ReadOptions(
            null,
            Map.of(),
            null,
            null,
            null,
            StandardCharsets.UTF_8,
            false,
            null,
            false,
            false,
            Long.MAX_VALUE,
            null,
            null,
            null,
            null,
            Selection.ALL,
            null);

    public ReadOptions withDayFirst(boolean first) {
        return new ReadOptions(
                format,
                columns,
                unit,
                serviceUnit,
                decimal,
                encoding,
                timesProcessors,
                rate,
                fixedArrivals,
                skipBadRows,
                limit,
                arrivalUnit,
                waitUnit,
                first,
                logFormat,
                selection,
                cluster);
    }

    /** Whether the user has named a column for any of these roles. */
    public boolean maps(String... roles) {
        return Arrays.stream(roles)
                .anyMatch(role -> !columns.getOrDefault(role, "none").equalsIgnoreCase("none"));
    }
}
