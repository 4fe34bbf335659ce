package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Formulas against the built-in policies, and against a scan that knows nothing of the parser or its proofs. */
class FormulaOracleTest {
    private static final double[] W = {0.5, 2, -1};
    private static final Map<String, Object> B = Rig.perClass(1, 2, 5);
    private static final Map<String, Object> A = Rig.perClass(0.3, 2.5, 7);

    private static PolicySpec formula(String text) {
        return PolicySpec.of("formula")
                .with("priority", text)
                .with("let", Map.of("a", A, "b", B, "w", Rig.perClass(W[0], W[1], W[2])));
    }

    static Stream<Arguments> equivalents() {
        return Stream.of(
                Arguments.of(formula("age"), PolicySpec.of("fcfs")),
                Arguments.of(formula("-arrival"), PolicySpec.of("fcfs")),
                Arguments.of(formula("0"), PolicySpec.of("fcfs")),
                Arguments.of(formula("b * age"), PolicySpec.of("proportional").with("b", B)),
                Arguments.of(
                        formula("b * age^2"),
                        PolicySpec.of("proportional").with("b", B).with("r", 2)),
                Arguments.of(formula("age - a"), PolicySpec.of("additive").with("a", A)),
                Arguments.of(
                        formula("min(b * wait, 4) - a"),
                        PolicySpec.of("additive").with("a", A).with("b", B).with("cap", 4)),
                Arguments.of(formula("-service"), PolicySpec.of("sjf")),
                Arguments.of(
                        formula("age / b"), PolicySpec.of("hpd").with("d", B).with("g", 0)),
                Arguments.of(
                        formula("-service").with("preemptive", true),
                        PolicySpec.of("sjf").with("preemptive", true)),
                Arguments.of(
                        formula("b").with("preemptive", true),
                        PolicySpec.of("priority").with("level", B).with("preemptive", true)),
                Arguments.of(
                        formula("-attained").with("quantum", 0.25),
                        PolicySpec.of("las").with("quantum", 0.25)));
    }

    /** Tenths of a second make ties that only rounding errors hide. */
    @ParameterizedTest
    @MethodSource("equivalents")
    @Tag("slow")
    void givesTheScheduleOfTheBuiltInPolicy(PolicySpec formula, PolicySpec builtIn) {
        for (int servers = 1; servers <= 3; servers++) {
            for (double unit : builtIn.type().equals("las") ? List.of(1.0) : List.of(1.0, 0.2)) {
                List<Rig.Given> jobs = Rig.randomJobs(servers, 500, servers).stream()
                        .map(job -> new Rig.Given(job.arrival() * unit, job.service() * unit, job.classIndex()))
                        .toList();
                assertThat(Rig.virtual(formula, servers, jobs)).isEqualTo(Rig.virtual(builtIn, servers, jobs));
            }
        }
    }

    /** A formula's text, and its value as Java works it out. */
    private record Term(String text, Value value) {}

    private interface Value {
        double of(Job job, double now);
    }

    private static final List<Term> OF_AGE = List.of(
            new Term("age", (job, now) -> now - job.arrival()),
            new Term("wait", (job, now) -> now - job.arrival() - job.attained(now)),
            new Term("arrival", (job, now) -> job.arrival()),
            new Term("w", (job, now) -> W[job.classIndex()]),
            new Term("4", (job, now) -> 4),
            new Term("500ms", (job, now) -> 0.5));

    private static final List<Term> OF_SIZE = List.of(
            new Term("service", (job, now) -> job.service()),
            new Term("attained", (job, now) -> job.attained(now)),
            new Term("remaining", (job, now) -> job.service() - job.attained(now)));

    private static final List<Map.Entry<String, DoubleBinaryOperator>> OPERATIONS = List.of(
            Map.entry("(%s + %s)", (x, y) -> x + y),
            Map.entry("(%s - %s)", (x, y) -> x - y),
            Map.entry("(%s * %s)", (x, y) -> x * y),
            Map.entry("(%s / %s)", (x, y) -> x / y),
            Map.entry("(%s ^ %s)", Math::pow),
            Map.entry("(%s < %s)", (x, y) -> x < y ? 1 : 0),
            Map.entry("(%s >= %s)", (x, y) -> x >= y ? 1 : 0),
            Map.entry("(%s == %s)", (x, y) -> x == y ? 1 : 0),
            Map.entry("min(%s, %s)", Math::min),
            Map.entry("max(%s, %s)", Math::max),
            Map.entry("(-%s)", (x, y) -> 0 - x),
            Map.entry("abs(%s)", (x, y) -> Math.abs(x)),
            Map.entry("sqrt(%s)", (x, y) -> Math.sqrt(x)),
            Map.entry("exp(%s)", (x, y) -> Math.exp(x)),
            Map.entry("log(%s)", (x, y) -> Math.log(x)));

    private static Term randomTerm(Random random, int depth) {
        if (depth == 0 || random.nextInt(5) == 0) {
            List<Term> leaves = random.nextInt(6) == 0 ? OF_SIZE : OF_AGE;
            return leaves.get(random.nextInt(leaves.size()));
        }
        Term x = randomTerm(random, depth - 1);
        Term y = randomTerm(random, depth - 1);
        if (random.nextInt(10) == 0) {
            Term test = randomTerm(random, depth - 1);
            return new Term("if(" + test.text + ", " + x.text + ", " + y.text + ")", (job, now) -> {
                double truth = test.value.of(job, now);
                return Double.isNaN(truth) ? truth : (truth != 0 ? x : y).value.of(job, now);
            });
        }
        Map.Entry<String, DoubleBinaryOperator> operation = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
        boolean unary = operation.getKey().indexOf('%') == operation.getKey().lastIndexOf('%');
        return new Term(operation.getKey().formatted(x.text, y.text), (job, now) -> {
            double left = x.value.of(job, now);
            double right = unary ? 0 : y.value.of(job, now);
            return Double.isNaN(left) || Double.isNaN(right)
                    ? Double.NaN
                    : operation.getValue().applyAsDouble(left, right);
        });
    }

    /** Jobs arrive, are cancelled, run and come back part done, on a grid that makes ties. */
    @Property(seed = "18", tries = 2000)
    @net.jqwik.api.Tag("slow")
    void randomFormulasPickAsANaiveScanDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Term term = randomTerm(random, 1 + random.nextInt(3));
        Policy policy = PolicyRegistry.builtIn()
                .resolve(formula(term.text))
                .make(Rig.CLASSES, 1, 1)
                .policy();
        List<JobRecord> waiting = new ArrayList<>();
        double now = 0;
        for (int id = 0; id < 80; id++) {
            now += random.nextInt(3) / 2.0;
            JobRecord job = new JobRecord();
            job.classIndex = random.nextInt(3);
            job.service = 1 + random.nextInt(4);
            job.arrive(id, now);
            waiting.add(job);
            try {
                policy.add(job, now);
                act(policy, term, waiting, now, random);
            } catch (PolicyException notANumber) {
                double time = now;
                assertThat(waiting).as(term.text).anyMatch(other -> Double.isNaN(term.value.of(other, time)));
                return;
            }
        }
    }

    private static void act(Policy policy, Term term, List<JobRecord> waiting, double now, Random random) {
        int action = random.nextInt(8);
        if (action == 0) {
            policy.remove(waiting.remove(random.nextInt(waiting.size())), now);
        } else if (action <= 4) {
            JobRecord picked = (JobRecord) policy.pick(now);
            checkPick(picked, term, waiting, now);
            if (action == 1 && picked.attained(now) + 0.5 <= Math.min(picked.service, now - picked.arrival)) {
                picked.interrupt(-0.5);
                policy.requeue(picked, now);
            } else {
                waiting.remove(picked);
            }
        }
    }

    /** Another job than the scan's will do only where the two differ by a rounding error, and do not tie. */
    private static void checkPick(JobRecord picked, Term term, List<JobRecord> waiting, double now) {
        assertThat(waiting).as(term.text).contains(picked).noneMatch(job -> Double.isNaN(term.value.of(job, now)));
        JobRecord best = waiting.get(0);
        for (JobRecord job : waiting) {
            best = term.value.of(job, now) > term.value.of(best, now) ? job : best;
        }
        if (picked != best) {
            double highest = term.value.of(best, now);
            assertThat(term.value.of(picked, now))
                    .as(term.text)
                    .isLessThan(highest)
                    .isCloseTo(highest, within(1e-11 * (1 + Math.abs(highest))));
        }
    }
}
