package dev.ripen.policies.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaLanguageTest {
    private static final List<String> CLASSES = List.of("bulk", "gold");
    private static final Map<String, Object> LET =
            Map.of("w", Map.of("bulk", 1, "gold", 2.5), "k", Duration.ofMillis(20));

    private static FormulaPolicy policy(String formula) {
        return (FormulaPolicy) make(spec(formula));
    }

    private static PolicySpec spec(String formula) {
        return PolicySpec.of("formula").with("priority", formula).with("let", LET);
    }

    private static Policy make(PolicySpec spec) {
        return PolicyRegistry.builtIn().resolve(spec).make(CLASSES, 1, 1).policy();
    }

    /** A gold job of 4 s that arrived at 1 s, and has had 1.5 s of service. */
    private static JobRecord job() {
        JobRecord job = new JobRecord();
        job.classIndex = 1;
        job.service = 4;
        job.estimate = 6;
        job.width = 3;
        job.arrive(7, 1);
        job.interrupt(-1.5);
        return job;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age | 9
            wait | 7.5
            attained | 1.5
            service | 4
            remaining | 2.5
            arrival | 1
            estimate | 6
            width | 3
            w * sqrt(age) + k | 7.52
            1 + 2 * 3 - 8 / 4 / 2 | 6
            10 - 3 - 2 | 5
            -2^2 | -4
            2^3^2 | 512
            2^-1 | 0.5
            50ms + 2min + 1h + 1e3us + .5s | 3720.551
            min(age, 5, 7) + max(1, 2) + abs(-3) | 10
            log(exp(2)) + log2(8) + log10(1000) | 8
            (age > 9) + 2 * (age >= 9) + 4 * (age < 9) + 8 * (age <= 9) + 16 * (age == 9) + 32 * (age != 9) | 26
            if(age > 1 + 2, 1, 0 / 0) | 1
            """)
    void givesTheValuesOfArithmetic(String formula, double expected) {
        assertThat(policy(formula).priority(job(), 10)).isCloseTo(expected, within(1e-9));
    }

    @Test
    void countsArrivalFromTheStartOfTheRun() {
        Policy policy = policy("arrival");
        policy.rewind(100);
        assertThat(policy.priority(job(), 10)).isEqualTo(101);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            w * agee | 5 | Did you mean 'age'?
            sqr(age) | 1 | Did you mean 'sqrt'?
            w * (age + 1 | 13 | add the missing ')'
            age) | 4 | remove it
            age ** 2 | 5 | x ^ y
            2age | 1 | a product needs its *
            age + 50 ms | 10 | as in 50ms
            w age | 3 | write a product with *
            age + | 6 | a value is missing
            1 < age < 2 | 9 | cannot be chained
            if(age, 1) | 1 | if(condition, then, otherwise)
            min(age) | 1 | min(x, y)
            1e999 | 1 | too large
            java.lang.Runtime.getRuntime() | 1 | unknown name 'java'
            """)
    void showsAMistakeWithItsPositionAndARemedy(String formula, int position, String remedy) {
        assertThatThrownBy(() -> policy(formula))
                .isInstanceOf(PolicyException.class)
                .hasMessageFindingMatch("at position " + position + "[,:]")
                .hasMessageContaining(remedy);
    }

    @Test
    void limitsLengthAndDepth() {
        assertThatThrownBy(() -> policy("age" + " ".repeat(2000))).hasMessageContaining("may have 2000");
        for (String deep : List.of(
                "(".repeat(900) + "1" + ")".repeat(900),
                "-".repeat(1900) + "1",
                "1+".repeat(900) + "1",
                "2^".repeat(900) + "1")) {
            assertThatThrownBy(() -> policy(deep)).hasMessageContaining("100 levels deep");
        }
    }

    @Test
    void refusesNamesThatAreTakenOrIncomplete() {
        assertThatThrownBy(() -> make(spec("age").with("let", Map.of("age", 1))))
                .hasMessageContaining("already has a meaning");
        assertThatThrownBy(() -> make(spec("w").with("let", Map.of("w", Map.of("gold", 1)))))
                .hasMessageContaining("no number for class 'bulk'");
        assertThatThrownBy(() -> make(spec("w").with("let", Map.of("w", Map.of("glod", 1)))))
                .hasMessageContaining("let.w names an unknown class 'glod'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqrt(service - age)", "if(log(-age) > 0, 1, 2)", "max(1, (age - 9) / 0)", "log(-age) ^ 0"})
    void namesTheJobWhosePriorityIsNotANumber(String formula) {
        assertThatThrownBy(() -> policy(formula).priority(job(), 10))
                .isInstanceOf(PolicyException.class)
                .hasMessageContaining("NaN for job 8 of class 'gold'")
                .hasMessageContaining("age = 9.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            w * age | false
            min(w * wait, 5) - k | false
            w * log(age) | false
            w * exp(age / k) | false
            if(age > k, 10, w) | false
            -(arrival + w * service) | false
            w * age - remaining | false
            -age | false
            1 + wait / service | true
            abs(age - 1) | true
            sqrt(age - 1) | true
            """)
    void scansOnlyWhereNoOrderIsProved(String formula, boolean scans) {
        assertThat(policy(formula).scans()).isEqualTo(scans);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            w * sqrt(1 + wait / service) | SCALE
            -service / w | SCALE
            -(arrival + w) | SHIFT
            min(w * age, 5) | NONE
            """)
    void knowsWhenOnlyRatiosOrDifferencesOfANameMatter(String formula, Formula.Invariance expected) {
        assertThat(policy(formula).formula().invariance("w")).isEqualTo(expected);
    }

    @Test
    void survivesFlatConfiguration() {
        PolicySpec spec = spec("min(w * age, 5) - k");
        assertThat(spec.toMap()).containsEntry("let.w.gold", "2.5").containsEntry("let.k", "0.02s");
        assertThat(make(PolicySpec.from(spec.toMap())).priority(job(), 2)).isEqualTo(2.48);
        assertThat(PolicyFactory.classesNamedIn(spec)).containsExactlyInAnyOrder("bulk", "gold");
    }

    @Property(seed = "18", tries = 3000)
    @Tag("slow")
    void mutatedTextIsAFormulaOrAClearMistake(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("if(wait >= 50ms, w * sqrt(1 + wait / service), -min(age, 1.5e3)^2)");
        String alphabet = "()+-*/^<>=!,. e0159msw_\n\"\\$µ٣\0\uD83D";
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(3), "" + alphabet.charAt(random.nextInt(alphabet.length())));
        }
        try {
            assertThat(policy(text.toString()).priority(job(), 10)).isNotNaN();
        } catch (PolicyException mistake) {
            assertThat(mistake).hasMessageFindingMatch("at position \\d+|NaN for job 8");
        }
    }
}
