package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.JsonTable;
import dev.ripen.traces.internal.table.SpacedFields;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * The layouts of programs' logs, a row for each: its name, how it looks and is recognised, which field plays which role and
 * in what unit, and the source of those facts. A stamp is the {@code arrival} or the {@code end}.
 */
final class LogLayouts {
    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final String ISO_TIME = "(\\d{4}-\\d\\d-\\d\\dT\\S{8,30}?)";
    private static final String ELB_NAMES =
            "elb client target request_processing_time target_processing_time response_processing_time status target_status received_bytes sent_bytes request user_agent";
    private static final String ELB_FIELDS = " (\\S++) (\\S++) (\\S++)" + " (-1|\\d++\\.\\d++)".repeat(3)
            + " (\\S++)".repeat(4) + " " + QUOTED + " \"(.*?)\"";
    private static final TableFormat.Finder JSON = JsonTable::find;
    private static final TableFormat.Finder W3C = (head, options) -> SpacedFields.w3c(head);

    /** It is tried before the kernel's formats, whose events it may quote. */
    static final TableFormat CHROME = new TableFormat(
            "chrome-trace",
            "a JSON list of events with ph and ts",
            JSON.naming("ph ts pid"),
            Preset.of("arrival=ts service=dur class=name owner=tid")
                    .counting("us", "ts", "dur", "tdur")
                    .through(ChromeEvents::new),
            "the Trace Event Format");

    /** They are tried before the logs of clusters, whose columns are less telling. */
    static final List<TableFormat> LOAD_TESTS = List.of(
            new TableFormat(
                    "jmeter",
                    "a header that names timeStamp, elapsed and label",
                    (head, options) -> JmeterSamples.find(head),
                    Preset.of("arrival=timestamp service=elapsed class=label")
                            .counting("ms", "elapsed", "latency", "connect")
                            .withQueueing()
                            .through(JmeterSamples::new),
                    "JMeter's manual, CSV log format"),
            new TableFormat(
                    "k6",
                    "a row or an object for each point of a metric",
                    csv("metric_name", "timestamp", "metric_value").or(JSON.naming("metric type data.value")),
                    Preset.of("end=timestamp|data.time service=metric_value|data.value class=name|data.tags.name")
                            .counting("ms", "metric_value", "data.value")
                            .withQueueing()
                            .through(RowStages::k6Points)
                            .only("http_req_duration", "other metric", "metric_name", "metric"),
                    "k6's manual, results output"));

    static final List<TableFormat> OTHERS = List.of(
            new TableFormat(
                    "gatling",
                    "RUN, USER and REQUEST rows",
                    (head, options) -> GatlingLog.find(head),
                    Preset.of("arrival=start end=end class=name")
                            .counting("ms", "start", "end")
                            .only("REQUEST", "not a request", "record"),
                    "Gatling's log writer"),
            new TableFormat(
                    "jaeger",
                    "traces with lists of spans",
                    spans("references.0.spanid", "parentspanid").naming("operationname starttime duration"),
                    Preset.of("arrival=starttime service=duration class=operationname")
                            .counting("us", "starttime", "duration")
                            .withQueueing()
                            .through(RowStages.rootSpans("references.0.spanid", "parentspanid")),
                    "Jaeger's JSON model"),
            new TableFormat(
                    "otlp",
                    "resourceSpans with lists of spans",
                    spans("parentspanid").naming("starttimeunixnano endtimeunixnano"),
                    Preset.of("arrival=starttimeunixnano end=endtimeunixnano class=name")
                            .through(RowStages.rootSpans("parentspanid")),
                    "OpenTelemetry's trace.proto"),
            new TableFormat(
                    "zipkin",
                    "a JSON list of spans",
                    JSON.naming("traceid id timestamp duration localendpoint.servicename|kind|name"),
                    Preset.of("arrival=timestamp service=duration class=name")
                            .counting("us", "timestamp", "duration")
                            .withQueueing()
                            .through(RowStages.rootSpans("parentid").around(SharedSpans::new)),
                    "Zipkin's API, version 2"),
            new TableFormat(
                    "envoy",
                    "lines that start with [time] \"request\", or JSON with start_time and duration",
                    // Istio adds two words and a quoted reason after the flags, and the cluster at the end.
                    lines(
                                    "start_time request status flags bytes_received bytes_sent duration upstream_service_time forwarded_for user_agent request_id authority upstream_host upstream_cluster",
                                    "\\[" + ISO_TIME + "\\] " + QUOTED
                                            + " (\\d++) (\\S++)(?: [^\"]{0,500}+\"[^\"]*+\")??"
                                            + " (\\d++) (\\d++) (\\d++|-) (\\d++|-)" + (" " + QUOTED).repeat(5)
                                            + "(?: (\\S++))?",
                                    "(?!\\[\\d{4}-\\d\\d-\\d\\dT)(?:\\[\\d{4}-.{10,30}\\]\\[|\\S++\\s++(?:debug|info|warn|warning|error)\\s).*")
                            .or(
                                    JSON.naming(
                                            "start_time duration response_flags|upstream_cluster|upstream_host|upstream_service_time")),
                    Preset.of("arrival=start_time service=duration")
                            .counting("ms", "duration", "upstream_service_time")
                            .withQueueing()
                            .through(RowStages::inbound),
                    "Envoy's command operators, and Istio's default access log"),
            new TableFormat(
                    "haproxy",
                    "the lines of option httplog or option tcplog",
                    (head, options) -> HaproxyLog.find(head),
                    Preset.of("arrival=time service=server_time wait=tw class=backend")
                            .counting("ms", "t_request", "tw", "tc", "tr", "ta", "tt", "server_time")
                            .withQueueing()
                            .through(HaproxyLog::check),
                    "HAProxy's manual, timing events"),
            new TableFormat(
                    "alb",
                    "the lines of an AWS load balancer's access log",
                    lines(
                                    "type time " + ELB_NAMES
                                            + " ssl_cipher ssl_protocol target_group trace_id domain_name certificate rule_priority request_creation_time",
                                    "([a-z2]{2,5}) " + ISO_TIME + ELB_FIELDS + " (\\S++)".repeat(3)
                                            + (" " + QUOTED).repeat(3) + " (\\S++) " + ISO_TIME + "(?: |$)",
                                    "")
                            .or(lines("request_creation_time " + ELB_NAMES, ISO_TIME + ELB_FIELDS, "")),
                    Preset.of("arrival=request_creation_time service=target_processing_time")
                            .counting("s", "target_processing_time")
                            .withQueueing(),
                    "the access logs of Elastic Load Balancing"),
            new TableFormat(
                    "traefik",
                    "combined lines that end with a router, a server and milliseconds, or JSON with StartUTC",
                    lines(
                                    "remote_addr remote_user startutc request status bytes referer user_agent requestcount routername serviceurl duration",
                                    "(\\S++) - (.*?) \\[([^\\]]++)\\] " + QUOTED + " (\\S++) (\\S++) " + QUOTED + " "
                                            + QUOTED + " (\\d++) \"?(.*?)\"? \"?([^\" ]*+)\"? (\\d++ms)$",
                                    "time=.*|\\d{4}-\\S++ [A-Z]{3} .*")
                            .or(JSON.naming("startutc|startlocal duration")),
                    Preset.of("arrival=startutc|startlocal service=duration")
                            .counting("ns", "duration", "originduration")
                            .withQueueing(),
                    "Traefik's manual, access logs"),
            new TableFormat(
                    "caddy",
                    "JSON with ts, duration and request",
                    JSON.naming("ts duration logger request.uri"),
                    Preset.of("end=ts service=duration")
                            .counting("s", "duration")
                            .withQueueing(),
                    "Caddy's server, which logs a request once it is handled"),
            new TableFormat(
                    "iis",
                    "a #Fields line with time-taken and sc-win32-status",
                    W3C.naming("time time_taken sc_win32_status|sc_substatus|s_sitename"),
                    Preset.of("end=time service=time_taken")
                            .counting("ms", "time_taken")
                            .withQueueing(),
                    "Microsoft's W3C logging"),
            new TableFormat(
                    "w3c",
                    "a #Fields line",
                    W3C,
                    Preset.of("end=time service=time_taken").withQueueing().through(RowStages::requireUnit),
                    "the W3C's Extended Log File Format"),
            new TableFormat(
                    "rt-app-log",
                    "a header that names run, start and c_duration",
                    (head, options) -> SpacedFields.under(
                            head, names -> names.containsAll(List.of("idx", "run", "start", "c_duration"))),
                    Preset.of("arrival=start service=run")
                            .counting("us", "run", "period", "start", "end", "c_duration"),
                    "rt-app's tutorial"));

    private LogLayouts() {}

    private static TableFormat.Finder csv(String... names) {
        return (head, options) -> DelimitedFormat.naming(head, names);
    }

    private static TableFormat.Finder spans(String... keys) {
        return (head, options) -> JsonTable.spans(head, options, keys);
    }

    /** A log whose rows start with a pattern that has a group for each name, among other lines that match another. */
    private static TableFormat.Finder lines(String names, String row, String other) {
        return (head, options) -> LogPattern.lines(head, names, Pattern.compile(row), UnaryOperator.identity(), other);
    }
}
