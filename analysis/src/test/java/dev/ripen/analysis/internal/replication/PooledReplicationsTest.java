package dev.ripen.analysis.internal.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.stats.BatchEstimate;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PooledReplicationsTest {
    private static final QueueScenario QUEUE = Fixtures.open(Fixtures.FOUR, 0.8, 1, Fixtures.PROPORTIONAL);
    private static final Metric MEAN = Metric.mean(Quantity.WAIT, "c1");

    /** A run, and the waits of its first class after the warm-up, job by job. */
    private record Watched(Result result, double[] waits) {}

    private static Watched run(long seed) {
        List<Double> waits = new ArrayList<>();
        Result result = QUEUE.withPlan(RunPlan.DEFAULT.withJobs(20_000).withSeed(seed))
                .run(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(job -> {
                    if (job.status == JobRecord.Status.COMPLETED) {
                        waits.add(job.classIndex == 0 ? job.waited : -1);
                    }
                }));
        return new Watched(
                result,
                waits.stream()
                        .skip(result.sample().warmUpJobs())
                        .mapToDouble(wait -> wait)
                        .filter(wait -> wait >= 0)
                        .toArray());
    }

    @Test
    @Tag("slow")
    void pooledFiguresAreThoseOfAllTheJobsTogether() throws IOException {
        List<Watched> runs = LongStream.rangeClosed(1, 6)
                .mapToObj(PooledReplicationsTest::run)
                .toList();
        List<ReplicationStats> digests = new ArrayList<>();
        for (Watched run : runs) {
            digests.add(
                    ReplicationStats.decode(ReplicationStats.of(run.result()).encode()));
        }
        PooledReplications pool = new PooledReplications(Fixtures.NAMES, QUEUE.samplingModel(), digests);
        double[] all = runs.stream()
                .flatMapToDouble(run -> Arrays.stream(run.waits()))
                .sorted()
                .toArray();

        assertThat(pool.estimate(MEAN).value())
                .isCloseTo(Arrays.stream(all).average().orElseThrow(), within(1e-9));
        assertThat(pool.spread(Quantity.WAIT, "c1").percentile(99))
                .isCloseTo(all[(int) Math.ceil(0.99 * all.length) - 1], withinPercentage(0.1));
        assertThat(pool.spread(Quantity.WAIT, "c1").of(Statistic.MAX)).isEqualTo(all[all.length - 1]);
    }

    @Test
    void oneReplicationKeepsItsOwnIntervalAndCopiesOfItShrinkThatByTheRoot() {
        Result result = run(1).result();
        BatchEstimate own = result.sample().estimate(MEAN);
        ReplicationStats digest = ReplicationStats.of(result);

        assertThat(new PooledReplications(Fixtures.NAMES, QUEUE.samplingModel(), List.of(digest))
                        .estimate(MEAN)
                        .ci95()
                        .orElseThrow()
                        .halfWidth())
                .isCloseTo(own.ci95().orElseThrow().halfWidth(), within(1e-9));
        assertThat(new PooledReplications(Fixtures.NAMES, QUEUE.samplingModel(), Collections.nCopies(4, digest))
                        .estimate(MEAN)
                        .error())
                .isCloseTo(own.error() / 2, within(1e-9));
    }
}
