package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextbookPoliciesTest {
    private static final int[] QUANTA = {2, 3, 5};
    private static final int[] ALLOTMENTS = {2, 1, 3};

    /** The rules of the feedback queue on one server, tick by tick. */
    private static int[] finishesByTicks(int[] arrival, int[] size, int boost) {
        int count = size.length;
        int[] left = size.clone();
        int[] turn = new int[count];
        int[] turns = new int[count];
        int[] finish = new int[count];
        List<Deque<Integer>> levels =
                Stream.<Deque<Integer>>generate(ArrayDeque::new).limit(3).toList();
        for (int time = 0; Arrays.stream(left).sum() > 0; time++) {
            if (boost > 0 && time % boost == 0) {
                for (int level = 2; level > 0; level--) {
                    levels.get(0).addAll(levels.get(level));
                    levels.get(level).clear();
                }
                Arrays.fill(turn, 0);
                Arrays.fill(turns, 0);
            }
            for (int job = 0; job < count; job++) {
                if (arrival[job] == time) {
                    levels.get(0).add(job);
                }
            }
            int level = IntStream.range(0, 3)
                    .filter(each -> !levels.get(each).isEmpty())
                    .findFirst()
                    .orElse(-1);
            if (level < 0) {
                continue;
            }
            int job = levels.get(level).element();
            if (--left[job] == 0) {
                finish[levels.get(level).remove()] = time + 1;
            } else if (++turn[job] == QUANTA[level]) {
                turn[job] = 0;
                turns[job] = (turns[job] + 1) % ALLOTMENTS[level];
                levels.get(turns[job] == 0 ? Math.min(2, level + 1) : level)
                        .add(levels.get(level).remove());
            }
        }
        return finish;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.001, 0.3})
    void theFeedbackQueueFinishesEachJobWhenTheTicksDo(double unit) {
        for (int seed = 0; seed < 150; seed++) {
            Random random = new Random(seed);
            int[] arrival = random.ints(10, 0, 150).sorted().toArray();
            int[] size = random.ints(10, 1, 30).toArray();
            int boost = seed % 3 == 0 ? 0 : 3 + random.nextInt(40);
            PolicySpec policy = PolicySpec.of("mlfq")
                    .with(
                            "quanta",
                            Arrays.stream(QUANTA)
                                    .mapToObj(ticks -> ticks * unit)
                                    .toList())
                    .with("allotments", Arrays.stream(ALLOTMENTS).boxed().toList())
                    .with("boost", boost * unit);
            List<Rig.Got> got = Rig.virtual(
                    policy,
                    1,
                    IntStream.range(0, 10)
                            .mapToObj(job -> new Rig.Given(arrival[job] * unit, size[job] * unit, 0))
                            .toList());
            assertThat(got.stream()
                            .mapToInt(job -> (int) Math.round(job.finish() / unit))
                            .toArray())
                    .as("seed %d", seed)
                    .isEqualTo(finishesByTicks(arrival, size, boost));
        }
    }

    /** The example of chapter 9 of Operating Systems: Three Easy Pieces runs A, B, C, C, C, A, C, C. */
    @Test
    void strideFollowsTheTextbooksExample() {
        PolicySpec policy = PolicySpec.of("stride")
                .with("tickets", Rig.perClass(100, 50, 250))
                .with("quantum", 1);
        assertThat(Rig.virtual(
                        policy, 1, List.of(new Rig.Given(0, 2, 0), new Rig.Given(0, 1, 1), new Rig.Given(0, 5, 2))))
                .extracting(Rig.Got::finish)
                .containsExactly(6.0, 2.0, 8.0);
    }

    /** With three quarters of the turns, a job of 3,000 ends after 4,000. A late job has no claim on the past. */
    @ParameterizedTest
    @ValueSource(strings = {"stride", "lottery"})
    void turnsFollowTheTickets(String type) {
        PolicySpec policy =
                PolicySpec.of(type).with("tickets", Rig.perClass(1, 3, 1)).with("quantum", 1);
        assertThat(Rig.virtual(policy, 1, List.of(new Rig.Given(0, 9000, 0), new Rig.Given(5000, 3000, 1)))
                        .get(1)
                        .finish())
                .isCloseTo(9000, within(type.equals("stride") ? 2.0 : 150.0));
    }

    @Test
    void anEarlierDeadlineInterrupts() {
        PolicySpec policy =
                PolicySpec.of("edf").with("deadline", Rig.perClass(10, 3, 9)).with("preemptive", true);
        assertThat(Rig.virtual(
                        policy, 1, List.of(new Rig.Given(0, 5, 0), new Rig.Given(1, 2, 1), new Rig.Given(2, 1, 2))))
                .extracting(Rig.Got::finish)
                .containsExactly(7.0, 3.0, 8.0);
    }

    /** A job that has had 1 of sizes 1 and 10 is known to be long, so a newcomer gets its chance to be short. */
    @Test
    void gittinsGivesUpOnAJobThatProvesLong() {
        PolicySpec policy =
                PolicySpec.of("gittins").with("sizes", List.of(1, 10)).with("quantum", 0.5);
        assertThat(Rig.virtual(
                        policy, 1, List.of(new Rig.Given(0, 10, 0), new Rig.Given(0, 10, 0), new Rig.Given(0, 1, 0))))
                .extracting(Rig.Got::finish)
                .containsExactly(12.0, 21.0, 3.0);
    }
}
