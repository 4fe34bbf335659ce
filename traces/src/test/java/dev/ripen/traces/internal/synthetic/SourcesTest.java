package dev.ripen.traces.internal.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Uniform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final ClassMix MIX = new ClassMix(List.of(new ClassMix.Part("job", 1, new Uniform(0, 1))));

    private static List<JobSpec> take(Workload workload, int count) {
        return Stream.generate(JobSpec::new)
                .limit(count)
                .takeWhile(workload::next)
                .toList();
    }

    private static double[] times(Workload workload, int count) {
        return take(workload, count).stream()
                .mapToDouble(job -> job.base + job.offset)
                .toArray();
    }

    @Test
    void aConstantSourceIsEvenlySpaced() {
        assertThat(times(PacedWorkload.constant(MIX, 4, 1), 4)).containsExactly(0, 0.25, 0.5, 0.75);
    }

    /** On for 1 s in 4 at a mean of 2.5 a second is 10 a second while on. */
    @Test
    void anOnOffSourceSendsAtItsPeakRateOrNotAtAll() {
        double[] times = times(PacedWorkload.onOff(MIX, 2.5, 1, new Constant(1), new Constant(3), 1), 101);
        assertThat(IntStream.range(0, 100).mapToObj(i -> Math.round(1000 * (times[i + 1] - times[i]))))
                .containsOnly(100L, 3100L);
        assertThat(times[100] - times[0]).isCloseTo(40, within(1e-9));
    }

    @Test
    void burstySourcesKeepTheirMeanRate() {
        int count = 200_000;
        for (Workload workload : List.of(
                PacedWorkload.onOff(MIX, 50, 32, new Exponential(0.3), new Exponential(0.9), 1),
                new WebWorkload(MIX, 50, new WebWorkload.Sessions(4, 3, 5, 0.5), 1))) {
            double[] times = times(workload, count);
            assertThat(times).isSorted();
            // Over three standard errors for the sessions, which are the burstier.
            assertThat(count / times[count - 1]).isCloseTo(50, withinPercentage(3.5));
        }
    }

    @Test
    void shapedAndGreedyJobsKeepToTheirBucketInEveryWindow() {
        TokenBucket bucket = new TokenBucket(0.6, 3, false);
        for (Workload workload : List.of(
                new ShapedWorkload(OpenWorkload.poisson(MIX, 1, 1), 1, Map.of(0, bucket)),
                new GreedyWorkload(MIX, List.of(bucket), 1))) {
            List<JobSpec> jobs = take(workload, 1000);
            double most = 0;
            for (int from = 0; from < jobs.size(); from++) {
                double work = 0;
                for (JobSpec job : jobs.subList(from, jobs.size())) {
                    work += job.service;
                    most = Math.max(
                            most, work - 0.6 * (job.base + job.offset - jobs.get(from).base - jobs.get(from).offset));
                }
            }
            assertThat(most).isCloseTo(3, within(1e-9));
        }
    }
}
