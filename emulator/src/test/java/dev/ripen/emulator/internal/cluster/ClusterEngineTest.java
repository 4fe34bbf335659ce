package dev.ripen.emulator.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.cluster.NaiveCluster.Given;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.virtual.VirtualEngine;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.traces.internal.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterEngineTest {
    private static final PolicySpec FCFS = PolicySpec.of("fcfs");
    private static final Backfill EASY = Backfill.of(Backfill.Kind.EASY);

    /** A policy, and the same order written out. */
    private record Order(PolicySpec policy, ToDoubleBiFunction<Given, Integer> priority) {}

    private static final List<Order> ORDERS = List.of(
            new Order(FCFS, (job, wait) -> 0),
            new Order(PolicySpec.of("sjf"), (job, wait) -> -job.estimate()),
            new Order(formula("width"), (job, wait) -> job.width()),
            new Order(formula("wait / estimate"), (job, wait) -> (double) wait / job.estimate()),
            new Order(formula("width * estimate - 3 * wait"), (job, wait) -> job.width() * job.estimate() - 3 * wait),
            new Order(PolicySpec.of("proportional"), (job, wait) -> wait));

    @ParameterizedTest
    @CsvSource({"NONE, 0 10 15 20 20 20 20", "EASY, 0 10 33 3 4 15 8", "CONSERVATIVE, 0 10 15 20 4 5 8"})
    void aCaseWorkedByHand(Backfill.Kind kind, String expected) {
        List<Given> jobs = List.of(
                new Given(0, 6, 10, 10),
                new Given(1, 8, 5, 5),
                new Given(2, 9, 5, 5),
                new Given(3, 2, 30, 30),
                new Given(4, 2, 4, 4),
                new Given(5, 2, 3, 6),
                new Given(6, 1, 2, 2));
        assertThat(starts(jobs, 10, Backfill.of(kind), FCFS, 1))
                .containsExactly(Stream.of(expected.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @Property(tries = 600, seed = "19")
    @Tag("slow")
    void everyStartIsThatOfTheNaiveOracleAndNoServerIsOverCommitted(@ForAll long seed, @ForAll Backfill.Kind kind) {
        Random random = new Random(seed);
        int servers = 1 + random.nextInt(16);
        List<Given> jobs = randomJobs(random, servers, random.nextBoolean());
        Order order = ORDERS.get(random.nextInt(ORDERS.size()));
        Backfill rule = random.nextBoolean()
                ? Backfill.of(kind)
                : new Backfill(kind, 1 + random.nextInt(8), random.nextInt(30));

        double[] starts = starts(jobs, servers, rule, order.policy, 1);

        assertThat(starts)
                .containsExactly(Arrays.stream(NaiveCluster.starts(jobs, servers, rule, order.priority))
                        .asDoubleStream()
                        .toArray());
        for (double now : starts) {
            assertThat(IntStream.range(0, jobs.size())
                            .filter(i -> starts[i] <= now
                                    && now < starts[i] + jobs.get(i).runTime())
                            .map(i -> jobs.get(i).width())
                            .sum())
                    .isLessThanOrEqualTo(servers);
        }
    }

    /** Under FCFS a job is the head once all before it have started. What runs then sets the latest start that it may get. */
    @Property(tries = 200, seed = "19")
    void easyNeverDelaysItsHead(@ForAll long seed) {
        Random random = new Random(seed);
        int servers = 2 + random.nextInt(15);
        List<Given> jobs = randomJobs(random, servers, false);
        double[] starts = starts(jobs, servers, EASY, FCFS, 1);
        for (int index = 0; index < jobs.size(); index++) {
            int head = index;
            double since = Math.max(
                    jobs.get(head).arrival(),
                    Arrays.stream(starts, 0, head).max().orElse(0));
            IntUnaryOperator held = time -> IntStream.range(0, jobs.size())
                    .filter(i -> i != head && (i < head || starts[i] < since))
                    .filter(i -> starts[i] + jobs.get(i).runTime() > since
                            && starts[i] + jobs.get(i).estimate() > time)
                    .map(i -> jobs.get(i).width())
                    .sum();
            int shadow = (int) since;
            while (held.applyAsInt(shadow) + jobs.get(head).width() > servers) {
                shadow++;
            }
            assertThat(starts[head]).isLessThanOrEqualTo(shadow);
        }
    }

    /** Tenths of a second do not add up exactly, and ties must survive that. */
    @Property(tries = 200, seed = "19")
    void theScheduleDoesNotDependOnTheUnitOfTime(@ForAll long seed, @ForAll Backfill.Kind kind) {
        List<Given> jobs = randomJobs(new Random(seed), 8, false);
        assertThat(starts(jobs, 8, Backfill.of(kind), FCFS, 0.1))
                .containsExactly(starts(jobs, 8, Backfill.of(kind), FCFS, 1), within(1e-9));
    }

    /** With every width 1 nothing can be backfilled, so a policy must give the schedule of its own picks. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "fcfs",
                "sjf",
                "priority",
                "proportional",
                "additive",
                "hpd",
                "formula",
                "emule",
                "fair-share",
                "slurm"
            })
    void narrowJobsStartAsOnASingleQueue(String type) {
        PolicyFactory plain = PolicyRegistry.builtIn().resolve(PolicySpec.of(type));
        PolicyFactory policy = Stream.of("b", "level", "d", "weight")
                .filter(plain.type().keys()::containsKey)
                .findFirst()
                .map(key -> plain.with(key, Rig.perClass(1, 2, 5)))
                .orElse(
                        type.equals("slurm")
                                ? plain.with("weight-age", 1e5)
                                        .with("weight-fairshare", 1)
                                        .with("calc-period", 1)
                                : plain);
        RunConfig config = Rig.config(policy, 1, Integer.MAX_VALUE, Rig.randomJobs(1, 300, 1));
        assertThat(Rig.run(new ClusterEngine(EASY), config, RunListeners.NONE).stream()
                        .mapToDouble(Rig.Got::start)
                        .toArray())
                .containsExactly(
                        Rig.run(new VirtualEngine(), config, RunListeners.NONE).stream()
                                .mapToDouble(Rig.Got::start)
                                .toArray(),
                        within(1e-9));
    }

    @Test
    void fairShareChargesForEveryServerThatAJobHolds() {
        // The owners alternate. Both have run for 10 s, but the first on three servers, so the second goes first.
        List<Given> jobs =
                List.of(new Given(0, 3, 10, 10), new Given(0, 1, 10, 10), new Given(1, 4, 5, 5), new Given(2, 4, 5, 5));
        assertThat(starts(jobs, 4, EASY, PolicySpec.of("fair-share"), 1)).containsExactly(0, 0, 15, 10);
    }

    private static PolicySpec formula(String priority) {
        return PolicySpec.of("formula").with("priority", priority);
    }

    private static List<Given> randomJobs(Random random, int servers, boolean overruns) {
        List<Given> jobs = new ArrayList<>();
        int pace = 1 + random.nextInt(8);
        for (int time = 0, left = 1 + random.nextInt(40); left > 0; left--) {
            time += random.nextInt(pace);
            int estimate = 1 + random.nextInt(12);
            int runTime = random.nextBoolean() ? estimate : 1 + random.nextInt(overruns ? 2 * estimate : estimate);
            jobs.add(new Given(time, 1 + random.nextInt(1 + random.nextInt(servers)), runTime, estimate));
        }
        return jobs;
    }

    /** The starts in ticks, each of which lasts so many seconds. */
    private static double[] starts(List<Given> jobs, int servers, Backfill rule, PolicySpec policy, double tick) {
        ListIterator<Given> next = jobs.listIterator();
        Workload workload = into -> {
            if (!next.hasNext()) {
                return false;
            }
            into.owner = "owner " + next.nextIndex() % 2;
            Given job = next.next();
            into.offset = job.arrival() * tick;
            into.width = job.width();
            into.service = job.runTime() * tick;
            into.estimate = job.estimate() * tick;
            return true;
        };
        double[] starts = new double[jobs.size()];
        Arrays.fill(starts, -1);
        new ClusterEngine(rule)
                .run(
                        new RunConfig(
                                List.of("batch"),
                                servers,
                                PolicyRegistry.builtIn().resolve(policy),
                                () -> new TailDrop(Integer.MAX_VALUE),
                                () -> workload,
                                new RunConfig.WorkloadEstimate(1, 0.01, 1, jobs.size()),
                                Long.MAX_VALUE),
                        RunListeners.NONE.onDeparture(job -> starts[(int) job.id] = (job.origin + job.start) / tick));
        return starts;
    }
}
