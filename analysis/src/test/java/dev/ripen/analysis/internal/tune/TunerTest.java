package dev.ripen.analysis.internal.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.analysis.internal.Fixtures;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.analysis.internal.metric.MetricParser;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.analysis.internal.theory.KleinrockFormulas;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TunerTest {
    private static final ClassMix TWO = Fixtures.mix(new Exponential(1), new Exponential(1));

    private static TuningReport tune(
            QueueExperiment queue, double effort, int threads, String minimize, String... targets) {
        TuningRequest request = new TuningRequest(
                Arrays.stream(targets)
                        .map(text -> MetricParser.target(text, queue.classes()))
                        .toList(),
                minimize.isEmpty() ? null : MetricParser.metric(minimize, queue.classes()),
                List.of(),
                0.02,
                0.3,
                effort,
                EngineKind.VIRTUAL);
        return Tuner.tune(queue, request, new ParallelRunner(threads));
    }

    private static TuningReport tuneOnly(String key, QueueExperiment queue, String target) {
        TuningRequest request = new TuningRequest(
                List.of(MetricParser.target(target, queue.classes())),
                null,
                List.of(key),
                0.02,
                0.3,
                0.2,
                EngineKind.VIRTUAL);
        return Tuner.tune(queue, request, new ParallelRunner(2));
    }

    private static double setting(TuningReport tuning, String key, String className) {
        return (Double) ((Map<?, ?>) tuning.policy().settings().get(key)).get(className);
    }

    @Test
    void kleinrocksWaitsLeadBackToTheirCoefficients() {
        TuningReport tuning = tune(
                Fixtures.open(Fixtures.FOUR, 0.95, 1, PolicySpec.of("proportional")),
                0.05,
                2,
                "",
                "wait.mean(c2) = 20.817",
                "wait.mean(c3) = 11.210",
                "wait.mean(c4) = 5.1486");

        assertThat(tuning.byTheory()).isTrue();
        for (int type = 0; type < 4; type++) {
            assertThat(setting(tuning, "b", Fixtures.NAMES.get(type)))
                    .isCloseTo(Fixtures.B[type], withinPercentage(0.1));
        }
    }

    @Test
    @Tag("slow")
    void minimisingUsesAllTheRoomThatABoundLeavesBesidesItsGuard() {
        TuningReport tuning = tune(
                Fixtures.open(TWO, 0.8, 1, PolicySpec.of("proportional")),
                0.05,
                2,
                "wait.mean(c2)",
                "wait.mean(c1) <= 5");

        // The two waits sum to 8, and the guard is 1%.
        assertThat(tuning.expected()[1]).isCloseTo(8 - 4.95, within(0.005));
    }

    @Test
    @Tag("slow")
    void aSearchByPercentileAgreesWithTheoryAndIgnoresTheNumberOfThreads() {
        QueueExperiment queue = Fixtures.closed(TWO, 100, PolicySpec.of("additive"));
        String target = "wait.p50(c1) - wait.p50(c2) = 30";
        TuningReport tuning = tune(queue, 0.2, 1, "", target);

        assertThat(tuning.feasible()).isTrue();
        assertThat(setting(tuning, "a", "c1") - setting(tuning, "a", "c2"))
                .as("Theorem 3")
                .isCloseTo(30, withinPercentage(2));
        TuningReport again = tune(queue, 0.2, 3, "", target);
        assertThat(again.policy()).isEqualTo(tuning.policy());
        assertThat(again.after()).isEqualTo(tuning.after());
    }

    static Stream<String> policiesThatFavourClasses() {
        return PolicyRegistry.builtIn().types().stream()
                .filter(type -> !Collections.disjoint(type.keys().keySet(), List.of("a", "b", "level", "nice", "file")))
                .map(PolicyType::name);
    }

    @ParameterizedTest
    @MethodSource("policiesThatFavourClasses")
    @Tag("slow")
    void everyPerClassCoefficientCanFavourAClass(String type) {
        // Jobs last a few of a kernel's slices, but are long beside eMule's half-hour bonus.
        Exponential distribution = new Exponential(type.equals("emule") ? 3600 : 0.02);
        TuningReport tuning = tune(
                Fixtures.open(Fixtures.mix(distribution, distribution), 0.8, 1, PolicySpec.of(type)),
                0.05,
                2,
                "",
                "wait.mean(c1) / wait.mean(c2) >= 2");

        assertThat(tuning.before().targets().get(0).met()).isFalse();
        assertThat(tuning.after().targets().get(0).measured().value()).isGreaterThanOrEqualTo(2);
    }

    /** Under b t^r the heavy-traffic ratio is b^(1/r), so b = 9 gives 3 at r = 2. */
    @Test
    @Tag("slow")
    void anExponentIsTunedAlone() {
        PolicySpec policy = PolicySpec.of("proportional").with("b", Fixtures.perClass(1, 9));
        TuningReport tuning = tuneOnly("r", Fixtures.closed(TWO, 1000, policy), "wait.mean(c1) / wait.mean(c2) = 3");

        assertThat((Double) tuning.policy().settings().get("r")).isCloseTo(2, withinPercentage(2));
    }

    /** The waits of a class whose priority stops below the other's start are those of fixed priority (Cobham). */
    @Test
    @Tag("slow")
    void aCapIsTunedAlone() {
        PolicySpec policy = PolicySpec.of("additive").with("a", Fixtures.perClass(0.5, 0));
        TuningReport tuning = tuneOnly("cap", Fixtures.open(TWO, 0.8, 1, policy), "wait.mean(c1) / wait.mean(c2) = 5");

        assertThat(tuning.before().targets().get(0).met()).isFalse();
        assertThat(setting(tuning, "cap", "c1") - 0.5).isLessThan(setting(tuning, "cap", "c2"));
        assertThat(tuning.after().targets().get(0).refuted()).isFalse();
    }

    @Test
    void aQuantumIsTunedTowardsFcfsForJobsOfOneSize() {
        TuningReport tuning = tune(
                Fixtures.open(Fixtures.mix(new Constant(1)), 0.5, 1, PolicySpec.of("rr")), 0.05, 2, "wait.mean(c1)");

        assertThat((Double) tuning.policy().settings().get("quantum")).isGreaterThanOrEqualTo(1);
    }

    @Test
    void theSearchAndTheValidationShareNoSeed() {
        QueueExperiment queue = Fixtures.open(TWO, 0.8, 1, PolicySpec.of("additive"));
        HoldoutSplit split = new HoldoutSplit(queue, 0.3);

        assertThat(Stream.of(split.search(queue.policy(), 1), split.fresh(queue.policy(), 1, 1), List.of(queue))
                        .flatMap(List::stream)
                        .map(run -> run.plan().seed()))
                .hasSize(2 * HoldoutSplit.RUNS + 1)
                .doesNotHaveDuplicates();
    }

    @Test
    @Tag("slow")
    void classesThatNoTargetNamesAreDisturbedLittle() {
        TuningReport tuning = tune(
                Fixtures.open(Fixtures.FOUR, 0.9, 1, Fixtures.PROPORTIONAL),
                0.2,
                2,
                "",
                "wait.mean(c1) / wait.mean(c4) = 3");
        double[] b = Fixtures.NAMES.stream()
                .mapToDouble(name -> setting(tuning, "b", name))
                .toArray();
        OfferedLoad demand = OfferedLoad.atLoad(Fixtures.FOUR, 0.9, 1);
        double[] before = KleinrockFormulas.kleinrockWaits(demand, Fixtures.B);
        double[] after = KleinrockFormulas.kleinrockWaits(demand, b);

        assertThat(after[0] / after[3]).isCloseTo(3, withinPercentage(0.1));
        assertThat(after[1]).isCloseTo(before[1], withinPercentage(2));
        assertThat(after[2]).isCloseTo(before[2], withinPercentage(2));
    }

    /** Two equal classes at load 0.8 have the ratio 1 / (0.2 + 0.8 / b), which is 5 under fixed priority. */
    @ParameterizedTest
    @CsvSource({"3, 6, 8", "4.9, 196, 1000"})
    @Tag("slow")
    void aBoundIsMetWithAMarginAndNoMore(double ratio, double leastB, double mostB) {
        TuningReport tuning = tune(
                Fixtures.open(TWO, 0.8, 1, PolicySpec.of("proportional")),
                0.2,
                2,
                "",
                "wait.mean(c1) / wait.mean(c2) >= " + ratio);

        assertThat(setting(tuning, "b", "c2") / setting(tuning, "b", "c1")).isBetween(leastB, mostB);
    }

    /** Deadlines that differ by d act as additive priority, whose waits differ by d in heavy traffic (Theorem 3). */
    @Test
    @Tag("slow")
    void aPlugInsDeclaredParameterIsTunedWhateverItsName() {
        PolicyType deadlines = new PolicyType() {
            @Override
            public String name() {
                return "deadlines";
            }

            @Override
            public String summary() {
                return "";
            }

            @Override
            public List<Parameter> parameters() {
                return List.of(Parameter.duration("due", "")
                        .perClass()
                        .above(0)
                        .withDefault(50)
                        .tunable());
            }

            @Override
            public Policy create(Settings settings) {
                PolicySpec additive = PolicySpec.of("additive").with("a", Fixtures.perClass(settings.perClass("due")));
                return PolicyRegistry.builtIn()
                        .resolve(additive)
                        .make(settings.classes(), 1, 1)
                        .policy();
            }
        };
        QueueExperiment queue = Fixtures.closed(TWO, 100, PolicySpec.of("fcfs"))
                .withPolicy(new PolicyFactory(deadlines, PolicySpec.of("deadlines")));

        TuningReport tuning = tune(queue, 0.1, 2, "", "wait.mean(c1) - wait.mean(c2) = 20");

        assertThat(setting(tuning, "due", "c1") - setting(tuning, "due", "c2")).isCloseTo(20, withinPercentage(2));
    }

    @Test
    void ofManyLevelsOnlyTheNamedClassMoves() {
        TuningReport tuning = tune(
                Fixtures.open(Fixtures.FOUR, 0.8, 1, PolicySpec.of("priority")), 0.05, 2, "", "wait.mean(c3) <= 2");

        assertThat(Fixtures.NAMES).map(name -> setting(tuning, "level", name)).containsExactly(0.0, 0.0, 1.0, 0.0);
    }
}
