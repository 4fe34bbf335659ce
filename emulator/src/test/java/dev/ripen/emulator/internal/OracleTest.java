package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Oracle.Item;
import dev.ripen.emulator.internal.Oracle.Rule;
import dev.ripen.policies.PolicySpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each policy against its definition, job for job, on traces full of ties and zero services. */
class OracleTest {
    private static final double NO_QUANTUM = Double.POSITIVE_INFINITY;
    private static final double NOISE = 1e-11;
    private static final double[] A = {6, 2, 0.5};
    private static final double[] B = {1, 2, 5};

    static Stream<Arguments> policies() {
        List<Arguments> cases = new ArrayList<>();
        cases.add(of(PolicySpec.of("fcfs"), () -> new Rule((item, now) -> 0, false, NO_QUANTUM, 0)));
        cases.add(of(
                PolicySpec.of("srpt"),
                () -> new Rule((item, now) -> item.attained - item.job.service(), true, NO_QUANTUM, NOISE)));
        for (String type : List.of("rr", "ps")) {
            cases.add(of(
                    PolicySpec.of(type).with("quantum", 0.75),
                    () -> new Rule((item, now) -> -item.ticket, false, 0.75, 0)));
        }
        cases.add(of(
                PolicySpec.of("las").with("quantum", 0.75),
                () -> new Rule((item, now) -> -item.attained, false, 0.75, NOISE)));
        PolicySpec o1 =
                PolicySpec.of("o1-aging").with("a", Rig.perClass(112, 108, 103)).with("b", 2);
        cases.add(of(o1.with("quantum", 0.75), () -> new Rule(OracleTest::o1, false, 0.75, NOISE)));
        for (boolean preemptive : List.of(false, true)) {
            Map<PolicySpec, Oracle.Priority> rules = new LinkedHashMap<>();
            rules.put(PolicySpec.of("sjf"), (item, now) -> -item.job.service());
            rules.put(
                    PolicySpec.of("priority").with("level", Rig.perClass(1, 3, 1)),
                    (item, now) -> item.job.classIndex() == 1 ? 3 : 1);
            rules.put(
                    PolicySpec.of("additive").with("a", map(A)),
                    (item, now) -> age(item, now) - A[item.job.classIndex()]);
            rules.put(
                    PolicySpec.of("additive").with("a", map(A)).with("b", 2).with("cap", 7),
                    (item, now) -> Math.min(2 * age(item, now), 7) - A[item.job.classIndex()]);
            rules.put(o1, OracleTest::o1);
            for (double r : List.of(1.0, 0.5, 2.0)) {
                PolicySpec general = PolicySpec.of("time-dependent")
                        .with("a", map(A))
                        .with("b", map(B))
                        .with("r", r);
                rules.put(general, (item, now) -> power(item, now, r) - A[item.job.classIndex()]);
                PolicySpec proportional = PolicySpec.of("proportional")
                        .with("b", map(B))
                        .with("r", r)
                        .with("preemptive", preemptive);
                cases.add(of(
                        proportional, () -> new Rule((item, now) -> power(item, now, r), preemptive, NO_QUANTUM, 0)));
            }
            rules.forEach((spec, priority) -> cases.add(
                    of(spec.with("preemptive", preemptive), () -> new Rule(priority, preemptive, NO_QUANTUM, NOISE))));
        }
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("policies")
    @Tag("slow")
    void agreesWithItsDefinition(PolicySpec spec, Supplier<Rule> rule) {
        compare(spec, rule, 1);
    }

    /** Jobs are stretched to minutes, so that the half-hour bonus is sometimes passed and sometimes not. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("slow")
    void emuleAgreesWithThePapersScore(boolean preemptive) {
        double[] file = {0.2, 0.7, 1.8};
        double[] given = {0, 40 << 20, 90 << 20};
        PolicySpec spec = PolicySpec.of("emule").with("file", map(file)).with("preemptive", preemptive);
        Oracle.Priority fixed = (item, now) -> (age(item, now) + (item.running ? 1800 / 256.0 : 0))
                * file[item.job.classIndex()]
                * B[item.job.classIndex()];
        compare(spec.with("credit", map(B)), () -> new Rule(fixed, preemptive, NO_QUANTUM, NOISE), 256);
        compare(
                spec.with("received", map(given)).with("rate", 4096),
                () -> new Rule(new Ledger(file, given), preemptive, NO_QUANTUM, NOISE),
                256);
    }

    /** Credits from each owner's bytes, with time in units of 256 s, in which a slot sends 1 MiB. */
    private record Ledger(double[] file, double[] given, Map<String, double[]> mib) implements Oracle.Priority {
        Ledger(double[] file, double[] given) {
            this(file, given, new HashMap<>());
        }

        @Override
        public double of(Item item, double now) {
            double[] bytes = account(item);
            double credit = bytes[0] == 0
                    ? 1
                    : Math.max(1, Math.min(Math.min(2 * bytes[0] / bytes[1], Math.sqrt(bytes[0] + 2)), 10));
            return (age(item, now) + (item.running ? 1800 / 256.0 : 0)) * file[item.job.classIndex()] * credit;
        }

        @Override
        public void served(Item item, double duration) {
            account(item)[1] += duration;
        }

        private double[] account(Item item) {
            double[] fresh = {given[item.job.classIndex()] / (1 << 20), 0};
            return item.job.owner() == null ? fresh : mib.computeIfAbsent(item.job.owner(), owner -> fresh);
        }
    }

    private static void compare(PolicySpec spec, Supplier<Rule> rule, double unit) {
        for (int seed = 0; seed < 24; seed++) {
            int servers = 1 + seed % 3;
            List<Rig.Given> jobs = Rig.randomJobs(seed, 60, servers);
            List<double[]> expected = Oracle.schedule(rule.get(), servers, jobs);
            List<Rig.Got> got = Rig.virtual(
                    spec,
                    servers,
                    jobs.stream()
                            .map(job -> new Rig.Given(
                                    job.arrival() * unit, job.service() * unit, job.classIndex(), job.owner()))
                            .toList());
            assertThat(got).hasSameSizeAs(jobs);
            for (int i = 0; i < jobs.size(); i++) {
                double[] times = {got.get(i).start() / unit, got.get(i).finish() / unit};
                assertThat(times).as("seed %d, job %d", seed, i).containsExactly(expected.get(i), within(1e-6));
            }
        }
    }

    private static double o1(Item item, double now) {
        double a = new double[] {112, 108, 103}[item.job.classIndex()];
        return Math.min(Math.min(2 * age(item, now) - a, 10 - a), -100);
    }

    private static double power(Item item, double now, double r) {
        return B[item.job.classIndex()] * Math.pow(age(item, now), r);
    }

    private static double age(Item item, double now) {
        return Math.max(0, now - item.job.arrival());
    }

    private static Map<String, Object> map(double[] values) {
        return Rig.perClass(values[0], values[1], values[2]);
    }

    private static Arguments of(PolicySpec spec, Supplier<Rule> rule) {
        return Arguments.of(spec, rule);
    }
}
