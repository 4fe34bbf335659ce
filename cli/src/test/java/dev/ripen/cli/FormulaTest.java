package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas and {@code hpd} through the commands. */
class FormulaTest {
    private static final Path TWO = Cli.example("sweep.yaml");
    private static final String WEIGHTED = "{type: formula, priority: w * age, let: {w: {bulk: 1, gold: 2.5}}}";

    @TempDir
    Path folder;

    /** Kleinrock's formula for two equal classes at load 0.8 gives a ratio of 3 at b = 1 and 6. */
    @Test
    @Tag("slow")
    void tuningFindsKleinrocksCoefficients() {
        Path tuned = folder.resolve("tuned.yaml");
        JsonNode answer = Cli.json(
                "tune",
                TWO,
                "--policy",
                WEIGHTED,
                "--coefficients",
                "w",
                "--effort",
                "0.1",
                "--out",
                tuned,
                "--target",
                "wait.mean(bulk) / wait.mean(gold) = 3");
        assertThat(answer.at("/policy/let/w").toString()).isEqualTo("{\"bulk\":1.0,\"gold\":6.0}");
        assertThat(Cli.json("predict", tuned).at("/predictions/0/predicted").asDouble())
                .isCloseTo(6e-3, within(1e-9));
    }

    /** A formula that sees sizes can beat the conservation law, which gives 4 ms here. */
    @Test
    void noProofOfImpossibilityCoversAFormulaThatSeesSizes() {
        JsonNode answer = Cli.json(
                "tune",
                TWO,
                "--policy",
                WEIGHTED.replace("w * age", "w / service"),
                "--effort",
                "0.02",
                "--target",
                "wait.mean(*) <= 3ms");
        assertThat(answer.get("feasible").asBoolean()).isTrue();
        assertThat(answer.get("notes").toString()).contains("true size");
    }

    @Test
    void aRunPassesTheAuditAndSaysWhatTheFormulaNeeds() {
        JsonNode run = Cli.json(
                        "run",
                        TWO,
                        "--engine",
                        "virtual",
                        "--audit",
                        "--set",
                        "run.jobs=2000",
                        "--policy",
                        WEIGHTED.replace("age", "sqrt(1 + wait / service), preemptive: true"))
                .at("/runs/0");
        assertThat(run.at("/audit/violations").asInt()).isZero();
        assertThat(run.at("/audit/rankedPicks").asInt()).isGreaterThan(2000);
        assertThat(run.get("notes").toString()).contains("true size", "scans", "turns of 50 us");
    }

    @ParameterizedTest
    @ValueSource(strings = {"virtual", "threads", "executor"})
    void notANumberIsBadInputOnEveryEngine(String engine) {
        Cli.run(
                        "run",
                        TWO,
                        "--engine",
                        engine,
                        "--set",
                        "run.jobs=100",
                        "--policy",
                        "{type: formula, priority: log(-service)}")
                .assertRefused("NaN for job 1 of class");
    }

    /** The ratios are those of a separate simulation of 5 million jobs at load 0.9. */
    @ParameterizedTest
    @CsvSource({"0, 5.22", "0.875, 7.32", "1, 8.00"})
    @Tag("slow")
    void hpdHoldsTheRatiosOfTheReference(String g, double ratio) {
        JsonNode classes = Cli.json("run", Cli.example("hpd.yaml"), "--engine", "virtual", "--set", "policy.g=" + g)
                .at("/runs/0/classes");
        assertThat(classes.at("/bulk/wait/mean").asDouble()
                        / classes.at("/gold/wait/mean").asDouble())
                .isCloseTo(ratio, within(0.03 * ratio));
    }
}
