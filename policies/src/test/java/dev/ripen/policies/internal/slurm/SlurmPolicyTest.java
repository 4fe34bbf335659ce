package dev.ripen.policies.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobTags;
import dev.ripen.policies.internal.support.OwnerTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmPolicyTest {
    private static final PolicySpec SLURM = PolicySpec.of("slurm");
    private static final PolicySpec FAIR = SLURM.with("weight-fairshare", 1).with("calc-period", 1);

    private long ids;

    @Test
    void thePriorityIsTheWeightedSumOfTheFactors() {
        PolicySpec spec = SLURM.with("weight-age", 1000)
                .with("max-age", 400)
                .with("weight-job-size", 200)
                .with("weight-partition", 30)
                .with("partitions", Map.of("short", 10, "idle", 20))
                .with("weight-qos", 4)
                .with("qos", Map.of("high", 3, "top", 4));
        JobRecord job = job("ana", new JobTags("short", "high", null), 25, 0);
        assertThat(priority(spec, job, 100)).isEqualTo(250 + 50 + 15 + 3);
        assertThat(priority(spec, job, 4000)).isEqualTo(1000 + 50 + 15 + 3);
        assertThat(priority(spec.with("favor-small", true), job, 0)).isEqualTo(150 + 15 + 3);
        assertThat(priority(spec.with("weight-job-size", -200), job, 0)).isEqualTo(150 + 15 + 3);
        job.estimate = 600;
        assertThat(priority(spec.with("small-relative-to-time", true), job, 0)).isEqualTo(5 + 15 + 3);
    }

    @Test
    void noWeightOutvotesATier() {
        PolicySpec spec = SLURM.with("weight-age", 4e9).with("tiers", Map.of("urgent", 2));
        assertThat(priority(spec, job("ana", new JobTags("urgent", null, null), 1, 0), 0))
                .isGreaterThan(priority(spec, job("ana", new JobTags("usual", null, null), 1, 0), 1e9));
    }

    @Test
    void everyUserOfABetterAccountComesBeforeThoseOfAWorseOne() {
        Policy policy = make(FAIR.with("decay-half-life", 0));
        use(policy, Map.of("a/heavy", 50, "a/light", 1, "b/one", 10, "b/two", 20));
        assertThat(factors(policy, 100, "b/one", "b/two", "a/light", "a/heavy")).containsExactly(1, 0.75, 0.5, 0.25);
    }

    @Test
    void sharesOutweighUsageAndTiedUsersShareARank() {
        Policy policy = make(FAIR.with("shares", Map.of("big", 10)));
        use(policy, Map.of("a/big", 50, "a/one", 10, "a/two", 10, "a/last", 20));
        assertThat(factors(policy, 100, "a/big", "a/one", "a/two", "a/last")).containsExactly(1, 0.75, 0.75, 0.25);
    }

    /** 8 servers for 10 s, three half-lives ago, count as 1 server for the last 10 s. */
    @ParameterizedTest
    @CsvSource({"7, 1.0", "9, 0.5"})
    void usageHalvesInEachHalfLifeAndIsChargedWhileAJobRuns(int earlyWidth, double earlyFactor) {
        Policy policy = make(FAIR.with("decay-half-life", 100));
        use(policy, Map.of("a/early", earlyWidth));
        JobRecord running = job("late", new JobTags(null, null, "a"), 1, 300);
        policy.add(running, 300);
        policy.start(running, 300);
        assertThat(factors(policy, 310, "a/early")).containsExactly(earlyFactor);
    }

    @Test
    void aHeavyUserIsRememberedAmongMoreIdleOnesThanAreKept() {
        Policy policy = make(FAIR);
        Map<String, Integer> widths = new HashMap<>(Map.of("a/heavy", 50));
        IntStream.range(0, 3 * OwnerTable.MOST_IDLE).forEach(user -> widths.put("a/" + user, 1));
        use(policy, widths);
        assertThat(factors(policy, 100, "a/new", "a/heavy")).containsExactly(1, 0.5);
    }

    @Test
    void ranksStandStillWithinAPeriod() {
        Policy policy = make(FAIR.with("calc-period", 300));
        use(policy, Map.of("a/heavy", 50, "a/light", 1));
        assertThat(factors(policy, 299, "a/heavy")).containsExactly(1);
        assertThat(factors(policy, 300, "a/heavy")).containsExactly(0.5);
    }

    /** Each account/user holds so many servers from time 0 to 10. */
    private void use(Policy policy, Map<String, Integer> widths) {
        List<JobRecord> jobs = widths.entrySet().stream()
                .map(entry -> jobOf(entry.getKey(), entry.getValue(), 0))
                .toList();
        jobs.forEach(job -> policy.add(job, 0));
        jobs.forEach(job -> policy.start(job, 0));
        jobs.forEach(job -> policy.finished(job, 10));
    }

    private double[] factors(Policy policy, double now, String... users) {
        List<JobRecord> jobs = Stream.of(users).map(user -> jobOf(user, 1, now)).toList();
        jobs.forEach(job -> policy.add(job, now));
        return jobs.stream().mapToDouble(job -> policy.priority(job, now)).toArray();
    }

    private JobRecord jobOf(String accountAndUser, int width, double arrival) {
        String[] names = accountAndUser.split("/", -1);
        return job(names[1], new JobTags(null, null, names[0]), width, arrival);
    }

    private JobRecord job(String user, JobTags tags, int width, double arrival) {
        JobRecord job = new JobRecord();
        job.owner = user;
        job.tags = tags;
        job.width = width;
        job.arrive(ids++, arrival);
        return job;
    }

    private static double priority(PolicySpec spec, JobRecord job, double now) {
        Policy policy = make(spec);
        policy.add(job, job.arrival);
        return policy.priority(job, now);
    }

    private static Policy make(PolicySpec spec) {
        return PolicyRegistry.builtIn()
                .resolve(spec)
                .make(List.of("batch"), 100, 1)
                .policy();
    }
}
