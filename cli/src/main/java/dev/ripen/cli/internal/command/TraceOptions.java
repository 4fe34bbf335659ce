package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.config.Node;
import dev.ripen.cli.internal.scenario.TraceSources;
import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.trace.Trace;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read a trace. */
final class TraceOptions {
    @Option(names = "--format", paramLabel = "NAME", description = "The trace's format (detected from its content).")
    private @Nullable String format;

    @Option(
            names = "--columns",
            paramLabel = "ROLE=COL",
            split = ",",
            description = "Columns by name, or by position from 1: arrival=ts,service=3,class=tier. Other roles are"
                    + " id, owner, start, end, size, processors and wait.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--class",
            paramLabel = "FIELD",
            description =
                    "What the class is: a field such as queue, partition, qos, priority, nice or command; or none.")
    private @Nullable String classBy;

    @Option(names = "--unit", paramLabel = "UNIT", description = "What the trace's bare times count, such as ms (s).")
    private @Nullable String unit;

    @Option(names = "--service-unit", paramLabel = "UNIT", description = "The same for service alone.")
    private @Nullable String serviceUnit;

    @Option(
            names = "--service",
            paramLabel = "KIND",
            description = "run-time (the default), or processor-time: run time x processors.")
    private @Nullable String service;

    @Option(names = "--rate", paramLabel = "R", description = "How fast sizes in bytes are served, such as 100MB/s.")
    private @Nullable String rate;

    @Option(names = "--decimal", paramLabel = "MARK", description = "comma or point, where the file leaves it open.")
    private @Nullable String decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "A legacy code page, such as windows-1252.")
    private @Nullable String encoding;

    @Option(
            names = "--fixed-arrivals",
            description = "Start tasks' bursts at their recorded times, not after their recorded sleeps.")
    private boolean fixedArrivals;

    @Option(
            names = "--skip-bad-rows",
            description = "Skip and count malformed rows, and the rest of a cut-off archive.")
    private boolean skipBadRows;

    @Option(names = "--limit", paramLabel = "N", description = "Take only the first N jobs of the file.")
    private @Nullable String limit;

    Trace load(Path file) {
        Node roles = Node.emptyMap("--columns", "");
        for (Map.Entry<String, String> column : columns.entrySet()) {
            roles = roles.with(
                    column.getKey().strip(),
                    new Node(
                            "--columns",
                            column.getKey(),
                            null,
                            null,
                            column.getValue().strip()));
        }
        Map<String, Node> flags = new LinkedHashMap<>(Map.of("columns", roles));
        put(flags, "format", format);
        put(flags, "class", classBy);
        put(flags, "unit", unit);
        put(flags, "service-unit", serviceUnit);
        put(flags, "service", service);
        put(flags, "rate", rate);
        put(flags, "decimal", decimal);
        put(flags, "encoding", encoding);
        put(flags, "fixed-arrivals", Boolean.toString(fixedArrivals));
        put(flags, "skip-bad-rows", Boolean.toString(skipBadRows));
        put(flags, "limit", limit);
        return TraceFormats.load(file, TraceSources.options(new Node("flags", "", flags, null, null)));
    }

    private static void put(Map<String, Node> flags, String key, @Nullable String value) {
        if (value != null) {
            flags.put(key, new Node("--" + key, key, null, null, value));
        }
    }
}
