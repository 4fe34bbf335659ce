package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.table.JsonTable;
import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Table;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.TraceBuilder;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The access logs of web servers. They look alike, but differ in the unit of the duration and in what the time is. */
record AccessLogFormat(String name) implements TraceFormat {
    static final AccessLogFormat NGINX = new AccessLogFormat("nginx");
    static final AccessLogFormat APACHE = new AccessLogFormat("apache");
    static final AccessLogFormat TOMCAT = new AccessLogFormat("tomcat");

    private static final Preset NGINX_FIELDS = Preset.of(
                    "end=msec|time_iso8601|time_local service=request_time|upstream_response_time")
            .counting("s", "request_time", "upstream_response_time")
            .withQueueing();
    private static final String DURATIONS = " service=duration_ns|duration_us|duration|duration_ms|duration_s";
    private static final Preset APACHE_FIELDS =
            Preset.of("arrival=begin_time|time end=end_time" + DURATIONS).withQueueing();

    /** Source: Tomcat's AbstractAccessLogValve, whose stamp is the end unless the pattern says begin. */
    private static final Preset TOMCAT_FIELDS =
            Preset.of("arrival=begin_time end=end_time|time" + DURATIONS).with(Preset.Queueing.LEFT_OUT);

    /** The lines of the error logs of nginx, Apache, gunicorn and Kubernetes' controllers, which a container mixes in. */
    private static final Predicate<String> MESSAGE = Pattern.compile(
                    "\\d{4}/\\d\\d/\\d\\d [\\d:]{8} \\[\\w++\\] .*|\\[\\w{3} \\w{3} [^\\]]++\\] \\[.*|/docker-entrypoint.*"
                            + "|[IWEF]\\d{4} [\\d:.]{8,}+ .*|\\[\\d{4}-[^\\]]++\\] \\[\\d++\\] \\[[A-Z]++\\] .*")
            .asMatchPredicate();

    private static final String NO_DURATIONS =
            "this access log has no durations; add $request_time $msec to nginx's log_format, or %D to Apache's LogFormat or Tomcat's pattern";

    /** The server whose syntax a format string has. */
    static AccessLogFormat describedBy(String logFormat) {
        return LogPattern.isNginx(logFormat) ? NGINX : APACHE;
    }

    @Override
    public boolean recognises(List<String> head) {
        return equals(NGINX)
                ? CommonLog.find(head).filter(log -> log.seconds() >= 0).isPresent()
                        || keyed(head, ReadOptions.DEFAULT).isPresent()
                : CommonLog.find(head).isPresent();
    }

    @Override
    public void read(PeekableLineReader text, TraceBuilder sink) throws IOException {
        ReadOptions options = sink.options();
        Preset preset = equals(NGINX) ? NGINX_FIELDS : equals(TOMCAT) ? TOMCAT_FIELDS : APACHE_FIELDS;
        Table table = table(text.head(), sink);
        List<String> names = table.names();
        if (!options.maps("service", "response", "size")) {
            String duration = preset.columns("service").stream()
                    .filter(names::contains)
                    .findFirst()
                    .orElse(null);
            if (duration == null
                    && !options.maps("end")
                    && names.stream()
                                    .filter(List.of("begin_time", "time", "end_time")::contains)
                                    .count()
                            < 2) {
                throw sink.error(1, NO_DURATIONS);
            }
            if ("duration".equals(duration)
                    && options.units().service() == null
                    && options.units().general() == null) {
                throw sink.error(
                        1,
                        equals(TOMCAT)
                                ? "Tomcat's %D counts milliseconds before version 10 and microseconds since; give "
                                        + Remedy.SERVICE_UNIT + " ms or " + Remedy.SERVICE_UNIT + " us"
                                : "Apache and Tomcat write the same lines, but differ in the unit of %D and in whether %t is the start or the end; "
                                        + "give " + Remedy.FORMAT + " apache, or " + Remedy.FORMAT + " tomcat with "
                                        + Remedy.SERVICE_UNIT + " ms or us");
            }
            if ("duration_s".equals(duration)
                    && table.header(text.head(), sink).sampleOf(names.indexOf(duration)).stream()
                            .noneMatch(cell -> cell.contains("."))) {
                sink.warn("%T counts whole seconds, so shorter requests have no service. Log %D instead.");
            }
            if (duration != null
                    && names.contains("time")
                    && !names.contains("begin_time")
                    && guessed(options)
                    && !options.maps("arrival", "end")) {
                preset = preset.through(RowStages::refuseEndStamps);
            }
        }
        TableFormat.read(table, preset, text, sink);
    }

    /** Whether nothing says that Apache wrote the log, and not Tomcat. */
    private boolean guessed(ReadOptions options) {
        return equals(APACHE)
                && options.syntax().format() == null
                && !LogPattern.isApache(
                        Objects.requireNonNullElse(options.syntax().logFormat(), ""));
    }

    private Table table(List<String> head, TraceBuilder sink) {
        ReadOptions options = sink.options();
        String format = options.syntax().logFormat();
        if (format != null) {
            if (LogPattern.isNginx(format) != equals(NGINX)) {
                throw sink.error(
                        Remedy.LOG_FORMAT + " is not in the syntax of " + name + "; leave " + Remedy.FORMAT + " out");
            }
            return RequestColumns.add(
                    LogPattern.parse(format, equals(TOMCAT) || guessed(options) ? "duration" : "duration_us")
                            .find(head, MESSAGE)
                            .orElseThrow(() -> sink.error(
                                    1,
                                    "no line near the top matches " + Remedy.LOG_FORMAT
                                            + "; copy the string from the server's configuration, in single quotes")));
        }
        return CommonLog.find(head)
                .<Table>map(log -> RequestColumns.add(common(log, sink)))
                .or(() -> keyed(head, options))
                .orElseThrow(() -> sink.error(
                        1,
                        "this is not the common or combined log format; give the server's own format string with "
                                + Remedy.LOG_FORMAT));
    }

    private LineTable common(CommonLog log, TraceBuilder sink) {
        ReadOptions options = sink.options();
        boolean mapped = options.maps("service", "response", "size");
        int seconds = log.seconds();
        if (equals(NGINX)) {
            if (options.syntax().format() == null && !log.combined() && !mapped) {
                throw sink.error(
                        1,
                        "nginx times a request from its first byte and Tomcat from when a thread takes it, and either may have written this; give "
                                + Remedy.FORMAT + " nginx or " + Remedy.FORMAT + " tomcat");
            }
            if (seconds >= 0 && !mapped) {
                sink.note("Field " + (seconds + 1) + " is read as $request_time; " + Remedy.LOG_FORMAT
                        + " gives the server's own layout.");
            }
            return log.table("time_local", seconds, "request_time", MESSAGE);
        }
        if (seconds >= 0 && equals(TOMCAT)) {
            return log.table("time", seconds, "duration_s", MESSAGE);
        }
        int[] numbers = log.wholeNumbers();
        if (!mapped && (numbers.length > 1 || seconds >= 0)) {
            throw sink.error(
                    1,
                    "it is not clear which field is the duration; give the server's own format string with "
                            + Remedy.LOG_FORMAT);
        }
        boolean known = equals(APACHE) && options.syntax().format() != null;
        return log.table("time", numbers.length == 1 ? numbers[0] : -1, known ? "duration_us" : "duration", MESSAGE);
    }

    /** JSON whose keys are the names of nginx's variables. */
    private static Optional<Table> keyed(List<String> head, ReadOptions options) {
        return JsonTable.find(head, options)
                .filter(table -> table.names().contains("request_time")
                        && NGINX_FIELDS.columns("end").stream().anyMatch(table.names()::contains));
    }
}
