package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ripen.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterTest {
    private static final Path LOG = Cli.example("cluster/jobs.sacct");
    private static final Path CONF = Cli.example("cluster/slurm.conf");
    private static final Path GENERATED = Cli.example("cluster/wide.yaml");

    /** On 10 servers under EASY these wait 0, 9, 31, 0, 0, 10 and 2 s, and the last ends at 38 s. */
    private static final String WORKED = """
            id,arrival,width,service,estimate
            A,0,6,10,10
            B,1,8,5,5
            C,2,9,5,5
            D,3,2,30,30
            E,4,2,4,4
            F,5,2,3,6
            G,6,1,2,2
            """;

    private static final String SACCT = """
            JobID|User|Partition|QOS|Submit|Eligible|Start|Elapsed|Timelimit|NCPUS
            1|ana|long|normal|2025-03-03T08:00:00|2025-03-03T08:00:00|2025-03-03T08:00:00|00:10:20|00:10:00|4
            2|ben|long|normal|2025-03-03T08:00:10|2025-03-03T08:05:00|2025-03-03T08:10:30|00:01:00|UNLIMITED|4
            3|ben|short|high|2025-03-03T08:06:00|Unknown|2025-03-03T08:11:30|00:01:00|Partition_Limit|4
            """;

    @TempDir
    Path folder;

    @Test
    void theFiguresOfAWorkedCaseAndItsJobsReadBack() throws IOException {
        Path jobs = folder.resolve("out.csv");
        JsonNode run = replay(write("t.csv", WORKED), "--backfill", "easy", "--servers", 10, "--jobs-out", jobs);
        assertThat(run.at("/classes/default/wait/mean").asDouble()).isCloseTo(52.0 / 7, within(1e-12));
        assertThat(run.get("utilisation").asDouble()).isCloseTo(221.0 / 380, within(1e-12));
        assertThat(run.get("boundedSlowdown").asDouble()).isCloseTo((4 + 1.4 + 3.6 + 1.3) / 7, within(1e-12));
        assertThat(run.get("waitsByWidth")
                        .valueStream()
                        .map(row -> row.get("width").asText() + "="
                                + row.get("maxWait").asInt()))
                .containsExactly("1=2", "2=10", "5..8=9", "9=31");
        JsonNode inUse = run.get("serversInUse");
        assertThat(inUse.get("replayed")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .sum()
                        * inUse.get("period").asDouble())
                .isCloseTo(221, within(1e-9));
        assertThat(Files.readAllLines(jobs)).contains("F,default,5,3,15,18,0,completed,2,6");
        assertThat(replay(jobs, "--backfill", "easy", "--servers", 10).get("classes"))
                .isEqualTo(run.get("classes"));
    }

    @Test
    void swfIsCleanedAndEachReasonIsCounted() {
        Path log = write(
                "t.swf",
                "; MaxProcs: 8\n"
                        + Stream.of(
                                        "2 0 0 50 8 -1 -1 4 20",
                                        "1 0 0 10 8 -1 -1 -1 10",
                                        "3 -1 0 10 1 -1 -1 1 10",
                                        "4 1 0 0 1 -1 -1 1 10",
                                        "5 1 0 10 1 -1 -1 1 -1",
                                        "6 1 0 10 -1 -1 -1 -1 10",
                                        "7 1 0 10 9 -1 -1 1 10",
                                        "8 1 0 10 1 -1 -1 9 10")
                                .map(job -> job + " -1 1 1 1 -1 1 -1 -1 -1\n")
                                .collect(Collectors.joining()));
        JsonNode result = Cli.json("replay", log, "--backfill", "none");
        assertThat(result.at("/trace/skipped").toString())
                .isEqualTo(
                        "{\"unknown submit time\":1,\"no run time\":1,\"no estimate\":1,\"unknown processors\":1,\"wider than the cluster\":2}");
        assertThat(result.at("/trace/totalWork").asDouble()).isEqualTo(8 * 10 + 4 * 20);
        assertThat(result.at("/runs/0/classes/1/wait/max").asDouble())
                .as("job 1 goes first")
                .isEqualTo(10);
        assertThat(Cli.json("replay", log, "--backfill", "easy", "--estimates", "1h")
                        .at("/trace/jobs")
                        .asInt())
                .isEqualTo(3);
        assertThat(Cli.run("replay", log, "--backfill", "easy", "--estimates", "clairvoyant")
                        .out())
                .contains("Warning: The estimates are clairvoyant");
        assertThat(Cli.run("replay", log).out()).startsWith("Warning: Widths are ignored without --backfill");
    }

    @Test
    void sacctArrivesWhenEligibleAndTakesItsLimitsAndFactorsFromTheConfiguration() throws IOException {
        Path conf = write("slurm.conf", """
                priorityweightpartition=1000 # keys ignore case
                NodeName=DEFAULT Sockets=1 CoresPerSocket=1 \\
                  ThreadsPerCore=1
                NodeName=a,b[1-2,5]
                PartitionName=short PriorityJobFactor=5 MaxTime=30
                PriorityWeightTRES=CPU=10
                """);
        Path jobs = folder.resolve("out.csv");
        JsonNode run = replay(write("t.sacct", SACCT), "--slurm-conf", conf, "--jobs-out", jobs);
        assertThat(Files.readAllLines(jobs))
                .endsWith(
                        "1,long,0,620,0,620,0,completed,4,600",
                        "2,long,300,60,680,740,0,completed,4,31536000",
                        "3,short,360,60,620,680,0,completed,4,1800");
        assertThat(run.at("/cluster/0/servers").asInt()).isEqualTo(4);
        assertThat(run.at("/waitsByWidth/0/recordedWait").asDouble()).isEqualTo(220);
        assertThat(run.get("warnings").toString()).contains("not modelled: PriorityWeightTRES=CPU=10");
    }

    @Test
    void theOutputOfScontrolIsReadAndFlagsWinOverIt() {
        Path shown = write("shown.txt", """
                Configuration data as of 2025-03-03T08:00:00
                AccountingStorageBackupHost = (null)
                BatchStartTimeout       = 10 sec
                PriorityFavorSmall      = Yes
                PriorityFlags           =
                PriorityMaxAge          = 1-12:00:00
                PriorityType            = priority/multifactor
                PriorityWeightAge       = 500
                PriorityWeightFairShare = 7
                SchedulerParameters     = bf_max_job_test=20,bf_window=120,defer
                SchedulerType           = sched/backfill

                Cgroup Support Configuration:
                AllowedRAMSpace         = 100.0%

                Slurmctld(primary) at head is UP
                """);
        Path log = write("t.csv", WORKED);
        JsonNode run = replay(log, "--slurm-conf", shown, "--servers", 10, "--set", "policy.weight-fairshare=0");
        assertThat(run.get("policy").toString())
                .matches(
                        ".*\"weight-age\":500\\b.*\"weight-fairshare\":0\\b.*\"max-age\":129600\\b.*\"favor-small\":true.*");
        assertThat(run.get("notes").toString())
                .contains("first 20 waiting jobs, planned 2 h ahead")
                .contains("ignored: defer of SchedulerParameters, BatchStartTimeout, AllowedRAMSpace.");
        JsonNode overridden = replay(log, "--slurm-conf", CONF, "--servers", 10, "--backfill", "none");
        assertThat(overridden.at("/cluster/0/meanWait").asDouble()).isEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PriorityWeightAge=lots             | PriorityWeightAge must be a whole number
            PriorityMaxAge=0                   | must be a time above 0
            NodeName=c[4-1] CPUs=2             | a list of hosts
            SchedulerParameters=bf_window=soon | bf_window must be
            just some words                    | not of the form Key=Value
            """)
    void aFaultInTheConfigurationNamesItsLine(String line, String cause) {
        Cli.run("replay", LOG, "--slurm-conf", write("bad.conf", "# Ours.\n" + line + "\n"))
                .assertRefused("bad.conf:2:", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --policy | srpt                    | never preempts
            --engine | threads                 | only in virtual time
            --set    | buffer=3                | not modelled
            --set    | backfill=null           | classes.narrow.width needs
            --set    | arrivals.load=1         | width x service
            --set    | expect=wait.max(*, width 49..) <= 1 | the widest needs 48
            """)
    void whatAClusterCannotDoIsRefusedWithAReason(String flag, String value, String reason) {
        Cli.run("run", GENERATED, flag, value).assertRefused(reason);
    }

    /** Jobs that each take the whole cluster make it one server: M/M/1, whose mean wait at load 0.5 is one service. */
    @Test
    void generatedJobsOfferWidthTimesService() {
        Path scenario = write("s.yaml", """
                servers: 8
                backfill: conservative
                arrivals: {type: poisson, load: 0.5}
                classes: {whole: {service: {type: exponential, mean: 60s}, width: 8, estimate: {factor: 2}}}
                policy: fcfs
                expect: ["wait.mean(whole, width 8) = 60s", "utilisation(*) = 50%"]
                """);
        assertThat(Cli.json("run", scenario).at("/runs/0/checks").findValuesAsText("verdict"))
                .doesNotContain("fail")
                .endsWith("pass");
        JsonNode overloaded = Cli.json("run", GENERATED, "--backfill", "none", "--set", "arrivals.load=0.95");
        assertThat(overloaded.at("/runs/0/warnings").toString()).contains("is infinite", "The queue grew to");
    }

    @Test
    @Tag("slow")
    void theLinesThatTunePrintsGiveTheFigureThatItReports() throws IOException {
        String target = "wait.mean(*, width 64..) <= 5h";
        JsonNode tuned = Cli.json("tune", "--trace", LOG, "--slurm-conf", CONF, "--target", target);
        assertThat(tuned.at("/policy/weight-job-size").asDouble()).isPositive();
        Path conf = write(
                "new.conf", Files.readString(CONF) + tuned.get("slurmConf").asText());
        JsonNode check = replay(LOG, "--slurm-conf", conf, "--set", "expect=" + target);
        assertThat(check.at("/checks/0/measured").asDouble())
                .isCloseTo(tuned.at("/parts/2/targets/0/measured").asDouble(), within(1e-6));
        Scenario library = Scenario.ofTrace(LOG).with("slurm-conf", CONF);
        assertThat(library.tune(target).slurmConf())
                .isEqualTo(tuned.get("slurmConf").asText().lines().toList());
        assertThat(library.simulate().value("utilisation(*)"))
                .isEqualTo(replay(LOG, "--slurm-conf", CONF).get("utilisation").asDouble());
    }

    @Test
    void capacityKeepsTheWidestJobAndSweepKeepsItsGroupsInAStore() {
        Path log = write("t.csv", WORKED);
        // With no waiting, A to F all run at 5 s, on 6 + 8 + 9 + 2 + 2 + 2 servers.
        assertThat(Cli.run("capacity", "--trace", log, "--backfill", "easy", "--target", "wait.max(*) <= 0")
                        .out())
                .startsWith("You need 29 servers");
        assertThat(Cli.run(
                                "capacity",
                                "--trace",
                                log,
                                "--backfill",
                                "easy",
                                "--servers",
                                2,
                                "--target",
                                "wait.max(*) <= 1h")
                        .out())
                .startsWith("You need 9 servers");
        Path scenario = write(
                "s.yaml",
                "{servers: 10, policy: fcfs, arrivals: {type: trace, file: t.csv}, expect: 'wait.mean(*, width 9) <= 1h'}");
        for (int reused : new int[] {0, 3}) {
            JsonNode sweep = Cli.json(
                    "sweep", scenario, "--vary", "backfill=none,easy,conservative", "--store", folder.resolve("runs"));
            assertThat(sweep.get("reused").asInt()).isEqualTo(reused);
            assertThat(sweep.get("points")
                            .valueStream()
                            .map(point -> point.at("/expectations/0/measured").asInt()))
                    .containsExactly(13, 31, 13);
        }
    }

    @Test
    void aSingleQueueHasABoundedSlowdownToo() {
        Path log = write("t.csv", "arrival,service\n0,20\n0,1\n");
        assertThat(replay(log, "--set", "expect=bounded-slowdown.max(*) <= 3")
                        .at("/checks/0/measured")
                        .asDouble())
                .isCloseTo(2.1, within(1e-12));
        Cli.run("replay", log, "--set", "expect=wait.max(*, width 2) <= 3").assertRefused("only on a cluster");
    }

    private Path write(String name, String text) {
        return Cli.write(folder.resolve(name), text);
    }

    private static JsonNode replay(Object... args) {
        return Cli.json(Stream.concat(Stream.of("replay"), Stream.of(args)).toArray())
                .at("/runs/0");
    }
}
