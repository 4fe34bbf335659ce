package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.traces.internal.distribution.EmpiricalCdf;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
    private static final String SWF =
            "1 0 0 10 4 -1 -1 4 60 -1 1 7 1 -1 3 8 -1 -1\n2 5 6 20 -1 -1 -1 2 60 -1 1 7 1 -1 3 9 -1 -1\n";

    @TempDir
    Path folder;

    private Path file(String text) {
        return Cli.write(folder.resolve("t"), text);
    }

    private static List<String> converted(Path file, Object... flags) {
        Cli cli = Cli.run(Stream.concat(Stream.of("trace", "convert", file, "-"), Arrays.stream(flags))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        return cli.out().lines().skip(1).toList();
    }

    @Test
    void infoDescribesTheJobs() {
        JsonNode info = Cli.json(
                "trace",
                "info",
                file("arrival,service,class\n0,1,a\n4,1,a\n6,1,b\n10,5,a\nx,1,a\n"),
                "--servers",
                2,
                "--skip-bad-rows");
        assertThat(info.at("/skipped/malformed row").asInt()).isEqualTo(1);
        assertThat(info.at("/classes/a").asInt()).isEqualTo(3);
        assertThat(info.at("/load").asDouble()).isEqualTo(0.4);
        assertThat(info.at("/service/p50").asDouble()).isEqualTo(1);
        assertThat(info.at("/service/max").asDouble()).isEqualTo(5);
        assertThat(info.at("/service/cv").asDouble()).isCloseTo(Math.sqrt(3) / 2, within(1e-12));
    }

    @Test
    void columnsGoByNameOrPosition() {
        Path named = file("When,Tier,Took ms,Done,Bytes\n1000,a,250,1750,2000\n3000,b,1s,4000,500\n");
        assertThat(converted(named, "--columns", "arrival=when,service=Took ms,class=2", "--unit", "ms"))
                .containsExactly("0,0.25,a,,", "2,1,b,,");
        assertThat(converted(named, "--columns", "arrival=1,end=4"))
                .containsExactly("0,750,default,,", "2000,1000,default,,");
        assertThat(converted(named, "--columns", "arrival=when,size=bytes", "--rate", "8kbit/s"))
                .containsExactly("0,2,default,,", "2000,0.5,default,,");
        Cli.run("trace", "info", named, "--columns", "arrival=when,service=took")
                .assertRefused("t:1:", "took_ms");
        Cli.run("trace", "info", named, "--columns", "arival=when").assertRefused("Did you mean 'arrival'");
        assertThat(converted(
                        file("x\t5\t20\ny\t6\t30\n"), "--columns", "arrival=2,service=3,id=1", "--service-unit", "ms"))
                .containsExactly("0,0.02,default,x,", "1,0.03,default,y,");
    }

    @Test
    void theUserChoosesClassAndService() {
        assertThat(converted(file(SWF), "--class", "partition", "--service", "processor-time"))
                .containsExactly("0,40,8,1,7,0", "5,40,9,2,7,6");
        Cli.run("trace", "info", file(SWF), "--class", "qos").assertRefused("qos", "queue");
    }

    @Test
    void aCodePageCanBeNamed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("t"), "arrival;service;class\n0;1,250;Вуне\n", Charset.forName("windows-1251"));
        assertThat(converted(file, "--encoding", "cp1251", "--decimal", "comma"))
                .containsExactly("0,1.25,Вуне,,");
    }

    @Test
    void standardInputIsReplayedUnderEveryPolicyBesideItsRecordedWaits() {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(SWF.getBytes(StandardCharsets.UTF_8)));
        try {
            assertThat(Cli.json("replay", "-", "--policy", "fcfs", "sjf").get("runs"))
                    .hasSize(2)
                    .allSatisfy(run -> {
                        assertThat(run.at("/shares/0/meanWait").asDouble()).isEqualTo(2.5);
                        assertThat(run.at("/shares/0/recordedWait").asDouble()).isEqualTo(3);
                    });
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void aFailedConversionLeavesNothing() {
        Cli.run("trace", "convert", file("arrival,service\n0,1\n1,x\n"), folder.resolve("out.csv"))
                .assertRefused("t:3:");
        assertThat(folder.toFile().list()).containsExactly("t");
    }

    @Test
    void aScenarioNamesATrace() {
        file("at,took\n0,4000\n1000,1000\n");
        Path scenario = Cli.write(
                folder.resolve("s.yaml"),
                "arrivals: {type: trace, file: t, columns: {arrival: at, service: took}, unit: ms}\npolicy: fcfs\n");
        assertThat(Cli.json("run", scenario, "--engine", "virtual")
                        .at("/runs/0/classes/default/wait/max")
                        .asDouble())
                .isEqualTo(3);
        Cli.run("run", scenario, "--set", "classes.gold.limit=1").assertRefused("gold");
    }

    /** Half the flows have 1000 bytes, and the rest lie between that and 3000. At this rate FCFS waits follow from the moments. */
    @ParameterizedTest
    @CsvSource({"'1000 0.5\n3000 1', 1.5, 2.6666666667", "'2000\n1000 1 50\n3000 1 100', 2, 5"})
    void aSizeCdfIsADistribution(String cdf, double mean, double secondMoment) {
        file(cdf);
        Path scenario = Cli.write(
                folder.resolve("s.yaml"),
                "arrivals: {type: poisson, rate: 0.25}\npolicy: fcfs\nclasses: {a: {service: {type: empirical, file: t, rate: 1kB/s}}}\n");
        assertThat(Cli.json("predict", scenario).at("/predictions/0/predicted").asDouble())
                .isCloseTo(0.25 * secondMoment / (2 * (1 - 0.25 * mean)), within(1e-9));
    }

    @Test
    void scenariosAreReadAsSavedAndWithinLimits() throws IOException {
        String text = Files.readString(Cli.example("open.yaml"));
        JsonNode clean = Cli.json("predict", Cli.example("open.yaml"));
        Path file = folder.resolve("s.yaml");
        assertThat(Cli.json("predict", Files.writeString(file, text.replace("\n", "\r\n"), StandardCharsets.UTF_16)))
                .isEqualTo(clean);
        assertThat(Cli.json(
                        "predict",
                        Files.writeString(file, "```yaml\n# café\n" + text + "```", StandardCharsets.ISO_8859_1)))
                .isEqualTo(clean);
        Cli.run("predict", Files.writeString(file, "\nclasses: {café: 1}", StandardCharsets.ISO_8859_1))
                .assertRefused("s.yaml:2:", "UTF-8");
        Cli.run("predict", Cli.write(file, "a: " + "[".repeat(5000))).assertRefused("30");
        Cli.run("predict", Cli.write(file, "a: [" + "1,".repeat(500_000) + "]")).assertRefused("100000");
        Cli.run("predict", Cli.write(file, "a: &a {<<: *a, b: 1}")).assertRefused("aliases");
        for (String form :
                List.of("[*k%1$d, *k%1$d, *k%1$d]", "{<<: [*k%1$d, *k%1$d, *k%1$d], x%1$d: [*k%1$d, *k%1$d]}")) {
            String bomb = IntStream.range(0, 25)
                    .mapToObj(i -> "k" + (i + 1) + ": &k" + (i + 1) + " " + form.formatted(i))
                    .collect(Collectors.joining("\n", "k0: &k0 {a: 1}\n", ""));
            Cli.run("predict", Cli.write(file, bomb)).assertRefused("aliases");
        }
    }

    /** Jobs include those of no service, which the published counts leave out. */
    @ParameterizedTest
    @CsvSource({
        "alibaba/batch_task-2017-head.csv.gz, alibaba-2017, 33215, 13, 6621540",
        "alibaba/openb_pod_list_default.csv, alibaba-pods, 7255, 0, 210028342",
        "azure/functions-2021-first200.csv, azure-functions, 191, 8, 10599.17",
        "google-2011/task_events-part-00000-head.csv.gz, google-2011, 12165, 0, 3362825.4648",
        "perf-timehist/lkml-kvm-excerpt.txt, perf-timehist, 3, 1, 0.000409",
        "philly/tiresias-60_job.csv, philly, 60, 0, 10705",
        "sacct/slurm2sql-steps.txt, sacct, 2, 0, 12822",
        "sacct/xdmod-phillips.txt.gz, sacct, 4024, 22, 1579753",
        "swim/FB-2009_samples_24_times_1hr_0.tsv, swim, 5861, 33, 55955895967509",
        "ftrace/lisa-rtapp-trace-cmd-compact.txt.gz, ftrace, , , 4.876104",
        "ftrace/lisa-trace-cmd-raw.txt, ftrace, , , 4.022211",
        "ftrace/trappy-idle-trace-cmd-compact.txt, ftrace, , , 0.005397",
        "ftrace/trappy-systrace-surfaceflinger.html, ftrace, , , 0.138202",
        "perf-script/linuxtracepoints-perf-script.txt, perf-script, , , 0.014758"
    })
    @Tag("slow")
    void publicTracesGiveTheirPublishedTotals(
            String name, String format, Integer usable, Integer zeros, double service) {
        Path file = Cli.publicTrace(name);
        JsonNode replay = format.equals("swim") ? Cli.json("replay", file, "--rate", 1) : Cli.json("replay", file);
        assertThat(replay.at("/trace/traceFormat").asText()).isEqualTo(format);
        assertThat(replay.at("/trace/totalService").asDouble()).isCloseTo(service, withinPercentage(1e-12));
        assertThat(replay.at("/runs/0/jobs/completed")).isEqualTo(replay.at("/trace/jobs"));
        if (usable != null) {
            assertThat(replay.at("/trace/jobs").asInt()).isEqualTo(usable + zeros);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "swf/SDSC-SP2-1998-5k.swf, 387596226",
        "swf/NASA-iPSC-1993-3.1-cln.swf.gz, 474238015",
        "philly/tiresias-60_job.csv, 26624"
    })
    @Tag("slow")
    void publicTracesGiveTheirProcessorTime(String name, double total) {
        assertThat(Cli.json("trace", "info", Cli.publicTrace(name), "--service", "processor-time")
                        .get("totalService")
                        .asDouble())
                .isEqualTo(total);
    }

    @ParameterizedTest
    @CsvSource({
        "datamining-bytes, 12658198.60, 23199798.60",
        "homa-W1, 184.61, 187.51",
        "homa-W2, 423.40, 440.79",
        "homa-W3, 2890.27, 2927.35",
        "homa-W4, 121848.96, 127796.64",
        "homa-W5, 1719.71, 1744.70",
        "websearch-bytes, 1711250, 2434900"
    })
    void publicCdfsGiveTheirMeans(String name, double linear, double steps) {
        EmpiricalCdf sizes = EmpiricalCdf.read(Cli.publicTrace("cdf/" + name + ".txt"));
        assertThat(sizes.distribution(false, 1).mean()).isCloseTo(linear, within(0.005));
        assertThat(sizes.distribution(true, 1).mean()).isCloseTo(steps, within(0.005));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sacct-pipe-in-name.txt | 0,60 10,120",
                "sacct-never-started.txt | 0,30 3,45",
                "swf-comments-limit.swf | 0,10 5,20 12,30",
                "ftrace-odd-names.txt | 0,0.0015 0.001,0.002",
                "ftrace-kernel.txt | 0,0.0015 0.001,0.002",
                "ftrace-raw.txt | 0,0.0015 0.001,0.002",
                "ftrace-compact.txt | 0,0.0015 0.001,0.002",
                "ftrace-tgid.txt | 0,0.0015 0.001,0.002",
                "alibaba-2018-end-zero.csv | 0,10 10,30",
                "alibaba-2017-negative.csv | 0,60"
            })
    void quirksGiveTheirStatedJobs(String name, String jobs) {
        assertThat(converted(Cli.publicTrace("quirks/" + name)).stream()
                        .map(row -> row.replaceFirst("^([^,]*,[^,]*),.*", "$1")))
                .containsExactly(jobs.split(" "));
    }

    @Test
    void theLimitCountsJobsAndNotLines() {
        assertThat(converted(file("; Version: 2\n;\n" + SWF + "broken\n"), "--limit", 2))
                .hasSize(2);
    }
}
