package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two-class forms of LAS against a naive model that ranks every job afresh at each tick. */
class FavouringOracleTest {
    private static PolicySpec spec(String type, double k) {
        return PolicySpec.of(type).with("k", k).with("favoured", "y").with("unit", 0.5);
    }

    @ParameterizedTest
    @CsvSource({"las-fixed, 3", "las-linear, 4", "las-log, 0.5", "las-log, 2"})
    @Tag("slow")
    void turnsAgreeJobForJob(String type, double k) {
        for (int seed = 0; seed < 20; seed++) {
            int servers = 1 + seed % 3;
            List<Rig.Given> jobs = Rig.randomJobs(seed, 60, servers).stream()
                    .filter(job -> job.service() > 0)
                    .toList();
            assertThat(finishes(Rig.virtual(spec(type, k).with("quantum", 0.5), servers, jobs)))
                    .as("seed %d", seed)
                    .containsExactly(naive(type, k, jobs, servers, 0.5), within(1e-9));
        }
    }

    /** A job that a tick leaves just short of its end can be held up for long, so a few may be far off. */
    @ParameterizedTest
    @CsvSource({"las-fixed, 3", "las-linear, 4", "las-log, 0.5", "las-log, 2"})
    @Tag("slow")
    void exactSharingIsTheLimitOfShortTicks(String type, double k) {
        Random random = new Random(1);
        List<Rig.Given> jobs = IntStream.range(0, 200)
                .mapToObj(i ->
                        new Rig.Given(2 * i + 2 * random.nextDouble(), 3.8 * random.nextDouble(), random.nextInt(2)))
                .toList();
        double[] exact = finishes(Rig.virtual(spec(type, k), 1, jobs));
        double[] ticked = naive(type, k, jobs, 1, 0x1p-11);
        assertThat(IntStream.range(0, jobs.size()).filter(i -> Math.abs(exact[i] - ticked[i]) > 0.05))
                .hasSizeLessThan(jobs.size() / 50);
    }

    private static double[] finishes(List<Rig.Got> got) {
        return got.stream().mapToDouble(Rig.Got::finish).toArray();
    }

    private static double[] naive(String type, double k, List<Rig.Given> jobs, int servers, double tick) {
        double[] finishes = new double[jobs.size()];
        double[] had = new double[jobs.size()];
        List<Integer> present = new ArrayList<>();
        int arrived = 0;
        for (double now = 0; arrived < jobs.size() || !present.isEmpty(); now += tick) {
            while (arrived < jobs.size() && jobs.get(arrived).arrival() <= now) {
                present.add(arrived++);
            }
            present.sort(Comparator.<Integer>comparingDouble(
                            i -> rank(jobs.get(i).classIndex() == 1 ? type : "las", k, (had[i] + tick) / 0.5))
                    .thenComparing(i -> i));
            for (int i : present.subList(0, Math.min(servers, present.size()))) {
                had[i] += tick;
                finishes[i] = now + tick;
            }
            present.removeIf(i -> had[i] >= jobs.get(i).service());
        }
        return finishes;
    }

    private static double rank(String type, double k, double x) {
        return switch (type) {
            case "las-fixed" -> k;
            case "las-linear" -> x / k;
            case "las-log" -> x <= 1 ? 0 : Math.pow(Math.log(x) / Math.log(2), 1 / k);
            default -> x;
        };
    }
}
