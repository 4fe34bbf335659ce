package dev.ripen.traces.internal.trace;

import java.math.BigDecimal;
import java.nio.charset.Charset;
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
 * @param timesProcessors whether service is run time x processors
 * @param rate bytes per second, for a trace that gives sizes
 * @param fixedArrivals whether tasks' bursts come at their recorded times, however late the last one ended
 * @param limit the most jobs to take, in the order in which the file completes them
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
        long limit) {
    public static final List<String> ROLES =
            List.of("arrival", "service", "class", "id", "owner", "start", "end", "size", "processors", "wait");
}
