package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.policies.PolicySpec;
import dev.ripen.scenario.internal.parse.SlurmConfWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The order of Slurm's queue, and what may be pasted into its configuration. */
class SlurmOrderTest {
    private static final String NODES = "SchedulerType=sched/builtin\nNodeName=n[1-2] CPUs=10\n";

    @TempDir
    Path folder;

    /** A job that holds the whole cluster for 100 s, and then these two. */
    private Path log(String second, String third) {
        return Cli.write(
                folder.resolve("jobs"),
                "JobID|Partition|Submit|Eligible|NNodes|NCPUS|Elapsed|Timelimit\n"
                        + Stream.of("1|a|00|00|2|20", "2|b|" + second, "3|c|" + third)
                                .map(row -> row.replaceFirst(
                                                "\\|(\\d\\d)\\|(\\d\\d)\\|",
                                                "|2025-03-06T10:00:$1|2025-03-06T10:00:$2|")
                                        + "|00:01:40|00:10:00\n")
                                .collect(Collectors.joining()));
    }

    private double waitOfB(Path log, String conf) {
        return Cli.json("replay", log, "--slurm-conf", Cli.write(folder.resolve("slurm.conf"), conf))
                .at("/runs/0/classes/b/wait/mean")
                .asDouble();
    }

    /** (1/2 + 13/20) / 2 is less than (2/2 + 12/20) / 2, though the job has more CPUs. */
    @Test
    void theNodesThatAJobAskedForCountInItsSize() {
        assertThat(waitOfB(log("10|10|1|13", "20|20|2|12"), NODES + "PriorityWeightJobSize=1000\n"))
                .isEqualTo(190);
    }

    @Test
    void equalPrioritiesGoBySubmissionAndThenByNumber() {
        assertThat(waitOfB(log("10|50|2|20", "20|20|2|20"), NODES)).isEqualTo(50);
        assertThat(waitOfB(log("10|50|2|20", "10|20|2|20"), NODES)).isEqualTo(50);
    }

    @Test
    void noLineReplacesTheSitesFlagsOrPartitions() {
        List<String> lines = SlurmConfWriter.lines(
                PolicySpec.of("slurm").with("small-relative-to-time", true).with("partitions", Map.of("short", 5)));
        assertThat(lines)
                .noneMatch(line -> line.startsWith("PriorityFlags") || line.startsWith("PartitionName"))
                .anyMatch(line -> line.contains("PriorityJobFactor=5"));
        assertThatThrownBy(() -> SlurmConfWriter.lines(
                        PolicySpec.of("slurm").with("partitions", Map.of("a\nPriorityType=x", 5))))
                .hasMessageContaining("cannot hold the name");
    }
}
