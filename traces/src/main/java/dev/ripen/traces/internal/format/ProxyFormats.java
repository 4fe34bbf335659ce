package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.table.LineTable;
import dev.ripen.traces.internal.table.Table;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The default access logs of proxies and load balancers. */
final class ProxyFormats {
    private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\.)*+)\"";
    private static final String ISO_TIME = "(\\d{4}-\\d\\d-\\d\\dT\\S{8,30}?)";

    /** Istio adds two words and a quoted reason after the flags. */
    static final TableFormat ENVOY = new TableFormat(
            "envoy",
            "lines that start with [time] \"request\"",
            lines(
                    "start_time request status flags bytes_received bytes_sent duration upstream_service_time forwarded_for user_agent request_id authority upstream_host",
                    "\\[" + ISO_TIME + "\\] " + QUOTED + " (\\d++) (\\S++)(?: [^\"]{0,500}+\"[^\"]*+\")??"
                            + " (\\d++) (\\d++) (\\d++|-) (\\d++|-) "
                            + String.join(" ", Collections.nCopies(5, QUOTED)),
                    "(?!\\[\\d{4}-\\d\\d-\\d\\dT)(?:\\[\\d{4}-.{10,30}\\]\\[|\\S++\\s++(?:debug|info|warn|warning|error)\\s).*"),
            Preset.of("arrival=start_time service=duration")
                    .counting("ms", "duration", "upstream_service_time")
                    .withQueueing());

    private static final String HAPROXY_START =
            "(?:.{0,200}? )?(\\S{1,100}+) \\[(\\d\\d/\\w{3}/\\d{4}:[\\d:.]++)\\] (\\S++) ([^ /]++)/(\\S++) ";
    private static final String HAPROXY_OTHER =
            "(?!.*\\] \\S++ [^ /]++/\\S*+(?: [-+\\d/]|$))(?:.{0,200}haproxy\\[\\d++\\]: (?![\\d.:]++(?: \\[[^\\]]*+\\]?(?: \\S*+)?)?$)|\\[[A-Z]++\\]|Proxy |Server |\\S++ \\[[^\\]]++\\] \\S++: ).*";
    private static final String TIMER = "\\+?(-?\\d++)";
    private static final TableFormat.Finder HAPROXY_HTTP = lines(
            "client time frontend backend server t_request tw tc tr ta status bytes termination request",
            HAPROXY_START + String.join("/", Collections.nCopies(5, TIMER))
                    + " (-?\\d++) \\+?(\\d++) \\S++ \\S++ (\\S{4}) [^\"]*+(?:\"([^\"]*+))?",
            HAPROXY_OTHER);
    private static final TableFormat.Finder HAPROXY_TCP = lines(
            "client time frontend backend server tw tc tt bytes termination",
            HAPROXY_START + String.join("/", Collections.nCopies(3, TIMER)) + " \\+?(\\d++) (\\S\\S) ",
            HAPROXY_OTHER);

    static final TableFormat HAPROXY = new TableFormat(
            "haproxy",
            "the lines of option httplog or option tcplog",
            (head, options) ->
                    HAPROXY_HTTP.find(head, options).map(Table.class::cast).or(() -> HAPROXY_TCP.find(head, options)),
            Preset.of("arrival=time service=tr response=tt wait=tw class=backend")
                    .counting("ms", "t_request", "tw", "tc", "tr", "ta", "tt")
                    .withQueueing());

    private static final String ELB_NAMES =
            "elb client target request_processing_time target_processing_time response_processing_time status target_status received_bytes sent_bytes request user_agent";
    private static final String ELB_FIELDS = " (\\S++) (\\S++) (\\S++)" + " (-1|\\d++\\.\\d++)".repeat(3)
            + " (\\S++)".repeat(4) + " " + QUOTED + " \"(.*?)\"";
    private static final TableFormat.Finder APPLICATION = lines(
            "type time " + ELB_NAMES
                    + " ssl_cipher ssl_protocol target_group trace_id domain_name certificate rule_priority request_creation_time",
            "([a-z2]{2,5}) " + ISO_TIME + ELB_FIELDS + " (\\S++)".repeat(3) + (" " + QUOTED).repeat(3) + " (\\S++) "
                    + ISO_TIME + "(?: |$)",
            "");

    /** The Classic Load Balancer stamps a request when it arrives. */
    private static final TableFormat.Finder CLASSIC =
            lines("request_creation_time " + ELB_NAMES, ISO_TIME + ELB_FIELDS, "");

    static final TableFormat ALB = new TableFormat(
            "alb",
            "the lines of an AWS load balancer's access log",
            (head, options) ->
                    APPLICATION.find(head, options).map(Table.class::cast).or(() -> CLASSIC.find(head, options)),
            Preset.of("arrival=request_creation_time service=target_processing_time")
                    .counting("s", "target_processing_time")
                    .withQueueing());

    private ProxyFormats() {}

    /** A log whose rows start with a pattern that has a group for each name, among other lines that match another. */
    private static TableFormat.Finder lines(String names, String row, String other) {
        return (head, options) -> {
            Pattern pattern = Pattern.compile(row);
            return Table.firstLine(head, line -> pattern.matcher(line).lookingAt()).stream()
                    .mapToObj(first -> RequestColumns.add(LineTable.log(
                            List.of(names.split(" ", -1)),
                            first,
                            line -> LogPattern.groups(
                                    pattern, line, "is not of the format of those before it; mend or remove it"),
                            Pattern.compile(other).asMatchPredicate())))
                    .findFirst();
        };
    }
}
