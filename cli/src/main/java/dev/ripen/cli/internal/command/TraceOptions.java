package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.parse.ClusterParser;
import dev.ripen.scenario.internal.parse.ReadOptionsParser;
import dev.ripen.traces.internal.format.TraceFormats;
import dev.ripen.traces.internal.trace.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How to read a trace. The fields are read through picocli's model of them. */
@SuppressWarnings("UnusedVariable")
final class TraceOptions {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec own;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "Read the trace in this format. By default it is detected from the content.")
    private @Nullable String format;

    @Option(
            names = "--columns",
            paramLabel = "ROLE=COL",
            split = ",",
            description =
                    "Say which column holds what, by name or by position from 1, as in arrival=ts,service=3,class=tier."
                            + " Other roles are id, owner, start, end, size, processors, width, estimate, wait, response and cpu."
                            + " A key inside JSON is a dotted path.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--class",
            paramLabel = "FIELD",
            description = "Take each job's class from this field, such as queue, partition, qos or command."
                    + " With none, all jobs share one class.")
    private @Nullable String classBy;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "Read times that have no unit in this one, such as ms."
                    + " By default the unit is inferred, or else seconds.")
    private @Nullable String unit;

    @Option(names = "--service-unit", paramLabel = "UNIT", description = "Give the unit of the service alone.")
    private @Nullable String serviceUnit;

    @Option(
            names = "--arrival-unit",
            paramLabel = "UNIT",
            description = "Give the unit of the arrival, start and end alone.")
    private @Nullable String arrivalUnit;

    @Option(names = "--wait-unit", paramLabel = "UNIT", description = "Give the unit of the recorded wait alone.")
    private @Nullable String waitUnit;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "Read dates such as 01/02/2025 as day-first or month-first, where the file leaves that open.")
    private @Nullable String dateOrder;

    @Option(
            names = "--log-format",
            paramLabel = "TEXT",
            description =
                    "Read an access log by the log_format of nginx, or the LogFormat of Apache or Tomcat, that wrote it.")
    private @Nullable String logFormat;

    @Option(
            names = "--where",
            paramLabel = "TEST",
            description = "Keep the rows with COLUMN=VALUE, COLUMN!=VALUE or COLUMN~REGEX. It may be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Keep the jobs that arrive from this date, or this long after the first.")
    private @Nullable String from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "Keep the jobs that arrive before this date or offset.")
    private @Nullable String until;

    @Option(
            names = "--classify",
            paramLabel = "RULE",
            description =
                    "Give rows a class, as in 'gold: path ~ ^/checkout'. It may be repeated, and the first match wins. A class alone takes the rest.")
    private List<String> classify = new ArrayList<>();

    @Option(
            names = "--recorded-servers",
            paramLabel = "N|auto",
            description =
                    "Take the wait for a FCFS pool of N workers out of each duration. With auto, infer N from the log.")
    private @Nullable String recordedServers;

    @Option(names = "--jitter", description = "Spread arrivals at random within the resolution of their stamps.")
    private boolean jitter;

    @Option(
            names = "--jitter-seed",
            paramLabel = "N",
            description = "Seed --jitter with this number. The default is 1.")
    private @Nullable String jitterSeed;

    @Option(
            names = "--service",
            paramLabel = "KIND",
            description =
                    "Take run-time as the service, which is the default, or processor-time, which is run time x processors.")
    private @Nullable String service;

    @Option(
            names = "--rate",
            paramLabel = "R",
            description = "Serve sizes at this rate, such as 100MB/s for bytes or 100/s for any unit.")
    private @Nullable String rate;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "Read a comma or a point as the decimal mark, where the file leaves that open.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Read the file in this legacy code page, such as windows-1252.")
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

    @Option(
            names = "--estimates",
            paramLabel = "D",
            description = "With --backfill, give this estimate, such as 4h, to jobs that have none."
                    + " With clairvoyant, every job's estimate is its true run time.")
    private @Nullable String estimates;

    Trace load(Path file) {
        return TraceFormats.load(file, ReadOptionsParser.options(addTo(ConfigNode.emptyMap("flags", ""))));
    }

    /** Reads a trace as a cluster would, if there is a value of {@code --backfill}. */
    Trace load(Path file, @Nullable String backfill, OptionalInt servers) {
        return backfill == null
                ? load(file)
                : TraceFormats.load(
                        file,
                        ClusterParser.readOptions(
                                addTo(ConfigNode.emptyMap("flags", "")),
                                ConfigNode.ofText("--backfill", "backfill", backfill),
                                servers));
    }

    /** A scenario's {@code arrivals} for this trace. */
    ConfigNode arrivals(Path file) {
        ConfigNode arrivals = with(ConfigNode.emptyMap("--trace", "arrivals"), "--trace", "type", "trace");
        return addTo(with(arrivals, "--trace", "file", file));
    }

    /** Adds the flags that were given. A scenario's keys are the same words. */
    private ConfigNode addTo(ConfigNode map) {
        ConfigNode all = map;
        for (OptionSpec option : own.options()) {
            String flag = option.longestName();
            all = with(all, flag, flag.substring("--".length()), option.getValue());
        }
        return all;
    }

    private static ConfigNode with(ConfigNode parent, String flag, String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            ConfigNode entries = ConfigNode.emptyMap(flag, parent.pathTo(key));
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                entries = with(
                        entries,
                        flag,
                        String.valueOf(entry.getKey()).strip(),
                        String.valueOf(entry.getValue()).strip());
            }
            return map.isEmpty() ? parent : parent.with(key, entries);
        }
        if (value instanceof List<?> items) {
            return items.isEmpty() ? parent : parent.with(key, ConfigNode.of(flag, parent.pathTo(key), items));
        }
        return value == null || value.equals(false)
                ? parent
                : parent.with(key, ConfigNode.ofText(flag, parent.pathTo(key), value.toString()));
    }
}
