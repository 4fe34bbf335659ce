package dev.ripen.policies.internal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.Job;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.queue.Waiter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kernel's tables, and the examples that concern one task or one wake-up. Times are milliseconds. */
class LinuxRulesTest {
    private static final long MS = LinuxPolicy.MILLI;

    /** A policy whose class 0 has nice 0 and whose class 1 has nice 5. */
    @SuppressWarnings("unchecked")
    private static <T extends SchedEntity> LinuxPolicy<T> policy(PolicySpec spec) {
        return (LinuxPolicy<T>) PolicyRegistry.builtIn()
                .resolve(spec.with("nice", Map.of("five", 5)))
                .make(List.of("zero", "five"), 1, 1)
                .policy();
    }

    @ParameterizedTest
    @CsvSource({
        "-20, 800, 800, 100, 105, 2, 299",
        "-10, 600, 600, 105, 115, 4, 499",
        "-1, 420, 420, 114, 124, 6, 699",
        "0, 100, 100, 115, 125, 7, 799",
        "1, 95, 92, 116, 126, 7, 799",
        "10, 50, 48, 125, 135, 9, 999",
        "19, 5, 4, 134, 139, 11, 1199"
    })
    void o1FollowsTheKernelsTable(
            int nice, long slice, long at250, int best, int worst, int interactiveFrom, long ceiling) {
        O1Task task = new O1Task(nice, MS);
        assertThat(task.slice()).isEqualTo(slice * MS);
        assertThat(new O1Task(nice, 4 * MS).slice()).isEqualTo(at250 * MS);
        assertThat(task.ceiling()).isEqualTo(ceiling * MS);
        assertThat(task.priority).isEqualTo(worst);
        for (int bonus = 0; bonus <= 10; bonus++) {
            task.sleepAverage = bonus * 100 * MS;
            task.rank();
            assertThat(task.interactive()).isEqualTo(bonus >= interactiveFrom);
        }
        assertThat(task.priority).isEqualTo(best);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 350, 350, 122, false, 640",
        "0, 5000, 799, 118, true, 40",
        "500, 790, 1000, 115, true, 10",
        "500, 800, 799, 118, true, 40"
    })
    void o1CreditsSleep(long before, long slept, long after, int priority, boolean interactive, long granularity) {
        O1Task task = new O1Task(0, MS);
        task.sleepAverage = before * MS;
        task.credit(slept * MS);
        assertThat(task.sleepAverage).isEqualTo(after * MS);
        assertThat(task.priority).isEqualTo(priority);
        assertThat(task.interactive()).isEqualTo(interactive);
        assertThat(task.granularity()).isEqualTo(granularity * MS);
    }

    @Test
    void o1ChargesRunningLessTheHigherTheBonus() {
        O1Task task = new O1Task(0, MS);
        task.credit(5000 * MS);
        task.run(35 * MS);
        task.pay();
        assertThat(task.sleepAverage).isEqualTo(794 * MS);
    }

    /** The sleeper's own runtime is far behind, so it is placed 3 ms behind: more than 1 ms, but less than 3.057. */
    @ParameterizedTest
    @CsvSource({"0, true", "1, false"})
    void cfsLetsASleeperPreemptByItsWeight(int classIndex, boolean preempts) {
        LinuxPolicy<FairTask> cfs = policy(PolicySpec.of("cfs"));
        cfs.add(new Waiter(0, classIndex, "sleeper", 0), 0);
        cfs.finished(cfs.pick(0), 0);
        Job hog = new Waiter(1, 0, "hog", 0);
        cfs.add(hog, 0);
        cfs.pick(0);
        // A fresh pick, so that the hog's slice is not what ends its turn.
        cfs.requeue(hog, 0.1);
        cfs.pick(0.1);
        cfs.add(new Waiter(2, classIndex, "sleeper", 0), 0.1);
        assertThat(cfs.running.get(0).runtime - ((Cfs) cfs).leftmost().runtime).isEqualTo(3 * MS);
        assertThat(cfs.victim(List.of(hog), 0.1) == hog).isEqualTo(preempts);
    }

    @Test
    void eevdfGivesAWakerItsLagBack() {
        LinuxPolicy<EevdfTask> eevdf = policy(PolicySpec.of("eevdf").with("slice", 3e-3));
        eevdf.add(new Waiter(0, 0, "sleeper", 0), 0);
        Job first = eevdf.pick(0);
        EevdfTask sleeper = eevdf.running.get(0);
        eevdf.finished(first, 0);
        eevdf.add(new Waiter(1, 0, "a", 0), 0);
        eevdf.pick(0);
        eevdf.add(new Waiter(2, 0, "b", 0), 0.1);
        sleeper.lag = 2 * MS;
        eevdf.add(new Waiter(3, 0, "sleeper", 0), 0.1);
        assertThat(sleeper.runtime).isEqualTo(97 * MS);
        assertThat(sleeper.deadline).isEqualTo(100 * MS);
    }

    @Test
    void eevdfTakesTheTimerOfTheWorkedExample() {
        LinuxPolicy<EevdfTask> eevdf = policy(PolicySpec.of("eevdf").with("slice", 3e-3));
        // Tasks that wake, unlike new ones, start with full deadlines.
        for (int classIndex = 0; classIndex < 2; classIndex++) {
            eevdf.add(new Waiter(classIndex, classIndex, "AB".substring(classIndex, classIndex + 1), 0), 0);
            eevdf.finished(eevdf.pick(0), 0);
        }
        eevdf.add(new Waiter(2, 0, "A", 0), 0);
        eevdf.add(new Waiter(3, 1, "B", 0), 0);
        StringBuilder timer = new StringBuilder();
        for (int turn = 1; turn <= 14; turn++) {
            Job job = eevdf.pick((turn - 1) * 3e-3);
            timer.append(job.owner());
            assertThat(eevdf.nextDecision(List.of(job), (turn - 1) * 3e-3)).isCloseTo(turn * 3e-3, within(1e-12));
            assertThat(eevdf.victim(List.of(job), turn * 3e-3)).isSameAs(job);
            eevdf.requeue(job, turn * 3e-3);
        }
        assertThat(timer).hasToString("ABAAABAAABAAAB");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 4.521, 1.479", "12, 0, 0.75, 0"})
    void cfsSlicesThePeriodByWeight(int zeros, int fives, double zeroSlice, double fiveSlice) {
        LinuxPolicy<FairTask> cfs = policy(PolicySpec.of("cfs"));
        for (int i = 0; i < zeros + fives; i++) {
            cfs.add(new Waiter(i, i < zeros ? 0 : 1, null, 0), 0);
        }
        double now = 0;
        for (int turn = 0; turn < 300; turn++) {
            Job job = cfs.pick(now);
            double end = cfs.nextDecision(List.of(job), now);
            if (job.classIndex() == 0) {
                assertThat(1e3 * (end - now)).isCloseTo(zeroSlice, within(5e-4));
            } else {
                assertThat(1e3 * (end - now)).isLessThanOrEqualTo(fiveSlice + 5e-4);
            }
            now = end;
            cfs.requeue(job, now);
        }
    }

    @Test
    void theTreeFindsWhatAScanFinds() {
        Random random = new Random(1);
        DeadlineTree tree = new DeadlineTree();
        List<EevdfTask> all = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            EevdfTask task = new EevdfTask();
            task.sequence = i;
            task.runtime = random.nextInt(200);
            task.deadline = random.nextInt(500);
            tree.add(task);
            all.add(task);
            if (random.nextInt(4) > 0) {
                tree.remove(all.remove(random.nextInt(all.size())));
            }
            long bound = random.nextInt(200);
            assertThat(tree.earliestUpTo(bound))
                    .isSameAs(all.stream()
                            .filter(each -> each.runtime <= bound)
                            .min(Comparator.<EevdfTask>comparingLong(each -> each.deadline)
                                    .thenComparingLong(each -> each.sequence))
                            .orElse(null));
        }
    }
}
