package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that services, load testers and job systems write, read through the command line. */
class BackendFilesTest {
    private static final String COMBINED =
            "192.0.2.1 - - [06/Mar/2025:10:00:%02d +0000] \"GET %s HTTP/1.1\" 200 5 \"-\" \"a \\\"b\\\" c\"%s\n";

    @TempDir
    Path folder;

    private Path file(String text) {
        return Cli.write(folder.resolve("t"), text);
    }

    private static String log(String first, String second) {
        return COMBINED.formatted(5, "/checkout?id=1", first) + COMBINED.formatted(9, "/search", second);
    }

    private Cli run(String text, String... flags) {
        return Cli.run(Stream.concat(Stream.of("trace", "convert", file(text), "-"), Arrays.stream(flags))
                .toArray());
    }

    /** Each job's arrival, service, class and any recorded wait. */
    private List<String> jobs(String text, String... flags) {
        Cli cli = run(text, flags);
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.out()
                .lines()
                .skip(1)
                .map(row -> row.replaceFirst("^((?:[^,]*,){3})[^,]*,[^,]*,?", "$1")
                        .replace("default", "")
                        .replaceAll(",+$", ""))
                .toList();
    }

    private JsonNode info(String text, String... flags) {
        return Cli.json(Stream.concat(Stream.of("trace", "info", file(text)), Arrays.stream(flags))
                .toArray());
    }

    @Test
    void everySharedFileGivesItsFiguresOrARefusal() throws IOException {
        Path shared = Cli.publicTrace("backend");
        List<String> rows = Files.readAllLines(shared.resolve("expected.tsv"));
        assertThat(rows).hasSizeGreaterThan(50);
        for (String line : rows.subList(1, rows.size())) {
            String[] row = line.split("\t", -1);
            Cli cli = Cli.run(Stream.concat(
                            Stream.of("trace", "info", shared.resolve(row[0]), "--json", "-"),
                            Arrays.stream(row[1].split(" ", -1)).filter(word -> !word.isEmpty()))
                    .toArray());
            if (row[2].equals("refuse") || (row[2].equals("read or refuse") && cli.status() != 0)) {
                cli.assertRefused(row[0], "; ");
                continue;
            }
            assertThat(cli.status()).as(cli.err()).isZero();
            assertThat(cli.json().at("/jobs").asLong()).as(line).isEqualTo(Long.parseLong(row[3]));
            assertThat(cli.json().at("/totalService").asDouble())
                    .as(line)
                    .isCloseTo(Double.parseDouble(row[4]), within(1e-9));
            if (!row[5].equals("any")) {
                assertThat(cli.json().at("/span").asDouble())
                        .as(line)
                        .isCloseTo(Double.parseDouble(row[5]), within(1e-9));
            }
        }
    }

    @Test
    void nginxAndTomcatStampTheEndAndApacheTheStart() {
        assertThat(jobs(log(" 0.500", " 6.000"))).containsExactly("0,6", "1.5,0.5");
        assertThat(jobs(log(" urt=\"0.1, 0.2\" rt=0.500", " urt=\"-\" rt=6.000")))
                .containsExactly("0,6", "1.5,0.5");
        assertThat(jobs(log(" 0.500 0.100, 0.300 1741255205.250", " 6.000 - 1741255209.000")))
                .containsExactly("0,6", "1.75,0.5");
        assertThat(jobs(log(" 500000", " 6000000"), "--format", "apache")).containsExactly("0,0.5", "4,6");
        assertThat(jobs(log(" 500", " 6000"), "--format", "tomcat", "--service-unit", "ms"))
                .containsExactly("0,6", "1.5,0.5");
        run(log(" 500", " 6000")).assertRefused("--format apache");
        run(log(" 500", " 6000"), "--format", "tomcat").assertRefused("version 10");
        run(log("", "")).assertRefused("$request_time", "%D");
        run(log(" 0.500", " 6.000") + COMBINED.formatted(9, "/", " 1.2").strip())
                .assertRefused("t:3:", "cut off");
    }

    @Test
    void theServersOwnFormatStringIsRead() {
        assertThat(jobs(
                        "1741255205.250|GET /a HTTP/1.1|0.1, 0.2 0.500\n1741255209.000|GET /b HTTP/1.1|- 6.000\n",
                        "--class",
                        "path",
                        "--log-format",
                        "log_format own '$msec|$request|'\n  '$upstream_response_time $request_time';"))
                .containsExactly("0,6,/b", "1.75,0.5,/a");
        assertThat(
                        jobs(
                                log(" 7 250", " 8 30"),
                                "--log-format",
                                "LogFormat \"%h %l %u %t \\\"%r\\\" %>s %b \\\"%{Referer}i\\\" \\\"%{User-agent}i\\\" %I %{ms}T\" timed"))
                .containsExactly("0,0.25", "4,0.03");
        assertThat(jobs(
                        "[2025-03-06 10:00:01.500] 1000000\n[2025-03-06 10:00:01.750] 250000\n",
                        "--format",
                        "apache",
                        "--log-format",
                        "[%{end:%Y-%m-%d %H:%M:%S}t.%{end:msec_frac}t] %D"))
                .containsExactly("0,1", "1,0.25");
    }

    @Test
    void proxiesAreReadInTheirOtherLayouts() {
        String istio =
                "[2025-03-06T10:00:0%d.000Z] \"GET /a HTTP/1.1\" 200 - via_upstream - \"-\" 0 135 %d 3 \"-\" \"curl\" \"id\" \"h:80\" \"10.0.0.1:80\" outbound|80||h 10.0.0.2:1 - default\n";
        assertThat(jobs(istio.formatted(0, 4) + "[2025-03-06 10:00:01.000][1][info][main] started\n"
                        + istio.formatted(2, 40)))
                .containsExactly("0,0.004", "2,0.04");
        String http =
                "192.0.2.4:5 [06/Mar/2025:10:00:0%d.000] web~ app/s1 %s 200 512 - - ---- 1/1/1/1/0 0/0 {h} \"GET /a HTTP/1.1\"\n";
        assertThat(jobs(http.formatted(0, "0/40/1/100/141") + "Server app/s2 is DOWN\n"
                        + http.formatted(1, "0/9/-1/-1/9")))
                .containsExactly("0,0.101,app,0.04");
        assertThat(
                        jobs(
                                "Mar  6 10:00:05 lb haproxy[7]: 192.0.2.4:5 [06/Mar/2025:10:00:00.000] db pool/s1 40/1/5040 212 -- 0/0/0/0/3 0/0\n"))
                .containsExactly("0,5,pool,0.04");
        assertThat(jobs(
                        "2025-03-06T10:00:00.945958Z lb 192.0.2.1:2 10.0.0.1:80 0.000073 0.001048 0.000057 200 200 0 29 \"GET http://h.example:80/a?b HTTP/1.1\" \"curl/7\" - -\n",
                        "--class",
                        "path"))
                .containsExactly("0,0.001048,/a");
    }

    @Test
    void partsOfAJobCountOnce() {
        assertThat(jobs("""
timeStamp,elapsed,label,responseMessage,threadName
1741255200000,100,a,OK,T 1-1
1741255200000,60,a-0,OK,T 1-1
1741255201000,200,a-1,OK,T 1-1
1741255200000,300,all,"Number of samples in transaction : 2, number of failing samples : 0",T 1-1
""")).containsExactly("0,0.1,a", "1,0.2,a-1");
        assertThat(jobs("""
[{"ph":"M","pid":1,"name":"process_name"},
{"ph":"B","pid":1,"tid":1,"ts":10,"name":"outer"},{"ph":"X","pid":1,"tid":1,"ts":20,"dur":5,"name":"inner"},
{"ph":"X","pid":2,"tid":1,"ts":20,"dur":5,"name":"beside"},{"ph":"E","pid":1,"tid":1,"ts":50},
""")).containsExactly("0,0.00004,outer", "0.00001,0.000005,beside");
        assertThat(
                        jobs(
                                "JobID|Submit|Elapsed|State\n7|2025-03-06T10:00:00|00:00:10|RUNNING\n7|2025-03-06T10:00:00|00:01:00|COMPLETED\n"))
                .containsExactly("0,60");
        assertThat(jobs("1 0 1 30 1 -1 -1 1 9 -1 2 3 1 -1 1 1 -1 -1\n1 0 5 12 1 -1 -1 1 9 -1 3 3 1 -1 1 1 -1 -1\n"))
                .containsExactly("0,42,1,1");
        assertThat(
                        jobs(
                                "RUN\ts\ts\t1741255200000\t \t3.3.1\nREQUEST\t7\t\thome\t1741255200000\t1741255200250\tOK\t \n"))
                .containsExactly("0,0.25,home");
    }

    @Test
    void jsonIsReadInEveryLayout() {
        String first = "{\"t\": {\"in\": 1741255200000}, \"tookMs\": 250, \"tags\": [\"a\"]}";
        String second = "{\"tags\": [\"b\"], \"tookMs\": 1500, \"t\": {\"in\": 1741255202000}}";
        for (String text : List.of(
                first + "\n" + second,
                "[" + first + "," + second + "]",
                "{\"n\": 2, \"jobs\": [\n" + first + ",\n" + second + "]}",
                (first + second).replace(",", ",\n"))) {
            assertThat(jobs(text, "--columns", "arrival=t.in,service=tookMs,class=tags"))
                    .as(text)
                    .containsExactly("0,0.25,a", "2,1.5,b");
        }
        run("[{\"arrival\": 1, \"service\": 1},\n{\"arrival\": 2, \"serv").assertRefused("t:2:", "cut off");
        run("{\"arrival\": 1, \"service\": 1}\n" + "{\"a\":".repeat(100_000) + "\n")
                .assertRefused("t:2:", "64 deep");
        run("[".repeat(100) + "{}").assertRefused("64 deep");
        run("{\"arrival\": 1, \"service\": 1}\n{\"a\": \"" + "x".repeat(2 << 20))
                .assertRefused("t:2:", "longer than");
    }

    @Test
    void theWaitIsSubtractedOrTheQueueingIsNamed() {
        String table = "done,total_ms,queued_ms\n10,3000,1000\n20,500,0\n";
        assertThat(jobs(table, "--columns", "end=done,response=total_ms,wait=queued_ms"))
                .containsExactly("0,2,,1", "12.5,0.5,,0");
        assertThat(jobs(table, "--columns", "end=done,service=total_ms,wait=queued_ms"))
                .containsExactly("0,3,,1", "13.5,0.5,,0");
        assertThat(Cli.run("replay", file("arrival,end\n0,3\n1,5\n")).out())
                .startsWith("Warning")
                .contains("queue");
    }

    @Test
    void timesThatCannotBeRightAreRefused() {
        run("arrival,service\n1741255200,1\n0,1\n1741255202,1\n").assertRefused("t:3:", "since 1970");
        run("arrival,service\n1.74126E+12,1.5\n1.74126E+12,2\n").assertRefused("t:2:", "rounded");
        run("arrival,service\n3/26/2025 10:00,1\n3/26/2025 10:00,2\n3/26/2025 10:01,2\n")
                .assertRefused("t:2:", "no seconds");
        run("arrival,service\n23:59:59,1\n00:00:01,1\n").assertRefused("t:3:", "midnight");
        run("ts,took\n1741255200000,15\n", "--columns", "arrival=ts,service=took")
                .assertRefused("--service-unit");
        run("arrival,service\n45722.25,10\n45722.5,20\n").assertRefused("--arrival-unit d");
        assertThat(jobs("arrival,service\n45722.25,10\n45722.5,20\n", "--arrival-unit", "d"))
                .containsExactly("0,10", "21600,20");
        run("created_at,tier,latency_ms\n1,a,2\n")
                .assertRefused("--columns arrival=created_at,service=latency_ms,class=tier");
    }

    @Test
    void aLateRowSettlesDayAndMonth() {
        String early = "arrival,service\n" + "01/02/2025 10:00:00,1\n".repeat(300);
        assertThat(info(early + "13/02/2025 10:00:00,1\n").at("/span").asDouble())
                .isEqualTo(12 * 86_400);
        assertThat(info(early + "01/13/2025 10:00:00,1\n").at("/span").asDouble())
                .isEqualTo(11 * 86_400);
        assertThat(info(early + "02/02/2025 10:00:00,1\n", "--date-order", "month-first")
                        .at("/span")
                        .asDouble())
                .isEqualTo(31 * 86_400);
        run(early).assertRefused("t:2:", "--date-order");
    }

    @Test
    void jobsAreChosenByFlagsAndByKeys() {
        String table = "arrival,service,path,status\n"
                + IntStream.range(0, 10)
                        .mapToObj(i -> (1741255209 - i) + ",1,/" + (i % 2 == 0 ? "a" : "b") + i + ","
                                + (i == 5 ? 500 : 200) + "\n")
                        .collect(Collectors.joining());
        JsonNode info = info(
                table,
                "--where",
                "4!=500",
                "--from",
                "2025-03-06T11:00:02+01:00",
                "--until",
                "7s",
                "--classify",
                "gold: path ~ ^/a",
                "--classify",
                "never: path=/a4",
                "--classify",
                "bulk");
        assertThat(info.at("/classes")).hasToString("{\"bulk\":2,\"gold\":2}");
        assertThat(info.at("/skipped"))
                .hasToString("{\"left out by --where 4!=500\":1,\"before --from\":2,\"at or after --until\":3}");
        Path scenario = Cli.write(
                folder.resolve("s.yaml"),
                "policy: fcfs\narrivals: {type: trace, file: t, where: [status=200], until: 3s, classify: [gold: path ~ ^/a, bulk]}\n");
        assertThat(Cli.run("run", scenario).out()).contains("gold", "bulk");
        run(table, "--where", "path~(").assertRefused("regular expression");
        run(table, "--where", "nothing=1").assertRefused("no column 'nothing'");
        run(table, "--from", "1h").assertRefused("no job arrives");
    }

    @Test
    @Tag("slow")
    void jitterUndoesTheBurstsOfCoarseStamps() {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("arrival,service\n");
        double time = 0;
        for (int job = 0; job < 40_000; job++) {
            time += random.nextExponential() / 100;
            table.append(1_741_255_200 + (long) time).append(",0.005\n");
        }
        Path trace = file(table.toString());
        assertThat(Cli.run("replay", trace).out()).startsWith("Warning").contains("--jitter");
        List<String> spread = jobs(table.toString(), "--jitter");
        assertThat(jobs(table.toString(), "--jitter")).isEqualTo(spread);
        assertThat(jobs(table.toString(), "--jitter", "--jitter-seed", "2").get(1))
                .isNotEqualTo(spread.get(1));
        double free = 0;
        double waits = 0;
        for (String job : spread) {
            double arrival = Double.parseDouble(job.substring(0, job.indexOf(',')));
            waits += Math.max(0, free - arrival);
            free = Math.max(free, arrival) + 0.005;
        }
        // In M/D/1 at load 0.5 the mean wait is half a service. Unspread, it is about 250 ms.
        assertThat(waits / spread.size()).isCloseTo(0.0025, withinPercentage(10));
    }

    @Test
    void tasksThatTheExecutorTurnedAwayAreCounted() {
        JsonNode info =
                info("arrival,service,outcome\n0,1,completed\n1,,rejected\n2,,timed-out\n3,2,cancelled\n4,1,dropped\n");
        assertThat(info.at("/jobs").asInt()).isEqualTo(3);
        assertThat(info.at("/skipped")).hasToString("{\"rejected\":1,\"timed-out\":1}");
        assertThat(info.at("/warnings/0").asText()).contains("demand was higher");
    }
}
