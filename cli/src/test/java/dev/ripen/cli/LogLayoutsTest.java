package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each log holds two jobs: one of 8 s that arrives at 10:00:00, and one of 1 s that arrives 2 s later. */
class LogLayoutsTest {
    private static final String LINE = "10.0.0.1 - - [06/Mar/2025:10:00:0%d +0000] \"GET /a HTTP/1.1\" %d 5%s\n";
    private static final String AGENT = " \"-\" \"curl\" ";
    private static final String HAPROXY =
            "10.0.0.1:5 [06/Mar/2025:10:00:0%d.000] web app/a %s 200 5 - - ---- 1/1/1/1/0 0/0 \"GET /a HTTP/1.1\"\n";
    private static final String ISTIO =
            "[2025-03-06T10:00:0%d.000Z] \"GET /a HTTP/1.1\" 200 - via_upstream - \"-\" 0 5 %d 1 \"-\" \"c\" \"i\" \"a\" \"h\" %s|80|| x y z - default\n";
    private static final String STAMP = "2025-03-06T10:00:";

    @TempDir
    Path folder;

    static Stream<Arguments> layouts() {
        return Stream.of(
                log(
                        "tomcat",
                        LINE.formatted(3, 200, " 1000") + LINE.formatted(8, 200, " 8000"),
                        "--format tomcat --service-unit ms"),
                log(
                        "nginx",
                        LINE.formatted(3, 200, AGENT + "1.000000") + "I0306 10:00:04.000000 7 main.go:1] \"reload\"\n"
                                + LINE.formatted(8, 200, AGENT + "8.000000")
                                + LINE.formatted(9, 101, AGENT + "900.000000"),
                        ""),
                log(
                        "traefik",
                        LINE.formatted(2, 200, AGENT + "7 \"r\" \"http://s\" 1000ms")
                                + LINE.formatted(0, 200, AGENT + "8 \"r\" \"http://s\" 8000ms"),
                        ""),
                log(
                        "traefik",
                        "{'StartUTC':'%1$s00Z','Duration':8000000000}\n{'StartUTC':'%1$s02Z','Duration':1000000000}\n",
                        ""),
                log(
                        "haproxy",
                        HAPROXY.formatted(0, "5/20/1/-1/8025") + HAPROXY.formatted(2, "0/0/1/3/1000")
                                + HAPROXY.formatted(3, "0/900/-1/-1/900")
                                + "10.0.0.1:5 [06/Mar/2025:10:00:04.000] pg pg/d 0/0/4000 9 -- 1/1/1/1/0 0/0\n",
                        "--where backend=app"),
                log(
                        "envoy",
                        ISTIO.formatted(1, 500, "outbound")
                                + ISTIO.formatted(0, 8000, "inbound")
                                + ISTIO.formatted(2, 1000, "inbound"),
                        ""),
                log(
                        "envoy",
                        "{'bytes_received':0,'start_time':'%1$s00Z','duration':8000,'response_flags':'-'}\n{'start_time':'%1$s02Z','duration':1000}\n",
                        ""),
                log(
                        "caddy",
                        "{'ts':1741255203,'logger':'a','request':{'uri':'/'},'duration':1}\n{'ts':1741255208,'duration':8}\n",
                        ""),
                log(
                        "iis",
                        "#Fields: date time sc-win32-status time-taken\n2025-03-06 10:00:03 0 1000\n#Fields: date time time-taken sc-win32-status\n2025-03-06 10:00:08 8000 0\n",
                        ""));
    }

    static Stream<Arguments> moreLayouts() {
        return Stream.of(
                log(
                        "ltsv",
                        "time:%1$s03Z\treqtime:1.000\ntime:%1$s08Z\treqtime:8.000\n",
                        "--columns end=time,service=reqtime"),
                log(
                        "rt-app-log",
                        "#idx perf run period start end c_duration\n0 1 8000000 9000000 5000000 14000000 1\n1 1 1000000 9000000 7000000 16000000 1\n",
                        ""),
                log(
                        "jaeger",
                        "{'data':[{'spans':[{'operationName':'c','references':[{'spanID':'a1'}],'startTime':1000000,'duration':5},"
                                + "{'operationName':'r','startTime':0,'duration':8000000}]},{'spans':[{'operationName':'r','startTime':2000000,'duration':1000000}]}]}",
                        ""),
                log(
                        "otlp",
                        "{'resourceSpans':[{'scopeSpans':[{'spans':[{'startTimeUnixNano':'1741255200000000000','endTimeUnixNano':'1741255208000000000'},"
                                + "{'parentSpanId':'a1','startTimeUnixNano':'1741255201000000000','endTimeUnixNano':'1741255202000000000'}]},"
                                + "{'spans':[{'startTimeUnixNano':'1741255202000000000','endTimeUnixNano':'1741255203000000000'}]}]}]}\n",
                        ""),
                log(
                        "zipkin",
                        "[{'traceId':'1','id':'1','kind':'SERVER','shared':true,'timestamp':0,'duration':8000000},{'traceId':'1','id':'1','kind':'CLIENT','timestamp':0,'duration':8500000},"
                                + "{'traceId':'2','id':'2','kind':'CLIENT','timestamp':2000000,'duration':1000000}]",
                        ""),
                log(
                        "chrome-trace",
                        "[{'ph':'E','ts':8000000,'pid':1,'tid':1},{'ph':'B','ts':0,'pid':1,'tid':1},"
                                + "{'ph':'e','id':7,'ts':3000000,'pid':1,'tid':2},{'ph':'b','id':7,'ts':2000000,'pid':1,'tid':1}]",
                        ""),
                log(
                        "json",
                        "[{'c':'%1$s00Z','s':'%1$s01Z','e':'%1$s09Z'},{'c':'%1$s02Z','s':'%1$s02Z','e':'%1$s03Z'},{'c':'%1$s50Z','s':'%1$s02Z','e':'%1$s03Z'},"
                                + "{'conclusion':'skipped','c':'%1$s05Z','s':'%1$s05Z','e':'%1$s04Z'}]",
                        "--columns arrival=c,start=s,end=e"),
                log("csv", "arrival|service|owner\n0|8|" + "x".repeat(300) + "\n2|1|y\n(2 rows)\n", ""),
                log(
                        "sacct",
                        "JobID|Submit|Start|End|Elapsed|AllocNodes\n1|%1$s00|%1$s00|%1$s08|INVALID|1K\n2|%1$s02|%1$s02|%1$s03|00:00:01|2\n",
                        "--backfill none --servers 1024 --columns width=AllocNodes"));
    }

    private static Arguments log(String format, String text, String flags) {
        return Arguments.of(format, text.formatted(STAMP).replace('\'', '"'), flags);
    }

    private Cli info(String text, String... flags) {
        return Cli.run(Stream.concat(
                        Stream.of("trace", "info", Cli.write(folder.resolve("log"), text), "--json", "-"),
                        Arrays.stream(flags).filter(flag -> !flag.isEmpty()))
                .toArray());
    }

    private static void assertTotals(Cli cli, double jobs, double service, double span) {
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(Stream.of("jobs", "totalService", "span")
                        .mapToDouble(key -> cli.json().get(key).asDouble())
                        .toArray())
                .containsExactly(new double[] {jobs, service, span}, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource({"layouts", "moreLayouts"})
    void aLayoutGivesItsJobs(String format, String text, String flags) {
        Cli cli = info(text, flags.split(" "));
        assertTotals(cli, 2, 9, 2);
        assertThat(cli.json().get("traceFormat").asText()).isEqualTo(format);
    }

    @Test
    void whatCouldBeReadInTwoWaysIsRefused() {
        String ends =
                LINE.formatted(3, 200, " 1000") + LINE.formatted(4, 200, " 4000") + LINE.formatted(5, 200, " 1000");
        info(ends, "--log-format", "%h %l %u %t \"%r\" %s %b %D").assertRefused("--format apache", "--format tomcat");
        info(ends, "--service-unit", "ms").assertRefused("Tomcat's stamps of the end");
        info(HAPROXY.formatted(0, "0/0/1/30/+31")).assertRefused("logasap");
        info("#Fields: date time time-taken\n2025-03-06 10:00:03 1000\n").assertRefused("--service-unit ms");
        info("arrival,service\nms,-\n0,1\n").assertRefused(":2:", "'ms'");
        info("[{\"arrival\": 0, \"service\": 1, \"body\": \"" + "x".repeat(70_000) + "\"}]")
                .assertRefused("too large");
    }

    @Test
    void tomcatsDurationIsSaidToLackTheWait() {
        assertThat(info(
                                LINE.formatted(3, 200, " 0"),
                                "--format",
                                "tomcat",
                                "--log-format",
                                "%h %l %u %t \"%r\" %s %b %T")
                        .json()
                        .get("warnings")
                        .toString())
                .contains("wait for a thread is not in it", "whole seconds")
                .doesNotContain("includes any time");
    }

    @Test
    void schedulerEventsAreFoundInsideJsonAndAfterSamples() {
        String events =
                "w 5 [000] 100.000000: sched:sched_switch: i:0 [120] R ==> w:5 [120]\nw 5 [000] 100.008000: sched:sched_switch: w:5 [120] S ==> i:0 [120]\n";
        assertTotals(
                info("w 5 [000] 99.000000: 2500 cycles:ppp:\n" + "\tffff f+0x1 (a)\n".repeat(6000) + events),
                1,
                0.008,
                0);
        assertTotals(
                info("{\"traceEvents\": [], \"systemTraceEvents\": \"" + events.replace("\n", "\\n") + "\"}"),
                1,
                0.008,
                0);
    }

    @Test
    void aSuggestionNamesOnlyWhatNamesAndValuesSupport() {
        info("bytes_received,ts,duration\n0,1741255200,80\n7,1741255202,10\n")
                .assertRefused("--columns ROLE=ts,service=duration --service-unit UNIT");
        info("inserted_at,scheduled_at,attempted_at,completed_at\n1,5,6,9\n2,7,8,10\n")
                .assertRefused("--columns arrival=scheduled_at,start=attempted_at,end=completed_at");
    }

    @Test
    void theSharedFaultsGiveTheirRightFigures() throws IOException {
        Path table = Cli.shared("faults/files/expected.tsv");
        List<String> rows = Files.readAllLines(table);
        assertThat(rows.subList(1, rows.size())).isNotEmpty().allSatisfy(row -> {
            String[] cells = row.split("\t");
            Stream<String> flags = Pattern.compile("'([^']*)'|\\S+")
                    .matcher(cells[1])
                    .results()
                    .map(word -> word.group(word.group(1) == null ? 0 : 1));
            Cli cli = Cli.run(
                    Stream.concat(Stream.of("trace", "info", table.resolveSibling(cells[0]), "--json", "-"), flags)
                            .toArray());
            if (cells[2].equals("refuse") || (cells[2].contains("refuse") && cli.status() != 0)) {
                cli.assertRefused(cells[0]);
            } else {
                assertTotals(
                        cli, Double.parseDouble(cells[3]), Double.parseDouble(cells[4]), Double.parseDouble(cells[5]));
            }
        });
    }
}
