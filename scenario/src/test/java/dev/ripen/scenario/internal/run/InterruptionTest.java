package dev.ripen.scenario.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.config.Overrides;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of system ends early on an interrupt, with all its jobs accounted for. */
class InterruptionTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "open",
                "cluster/wide",
                "papers/tandem",
                "papers/dumbbell",
                "papers/carra-fig4-swarm-proportional"
            })
    @Tag("slow")
    void anInterruptLeavesAPartialResult(String example) {
        ConfigNode root = Overrides.set(
                ConfigReader.read(Path.of("..", "examples", example + ".yaml")), "test", "run", "{jobs: 1000000000}");
        try (Experiment experiment =
                ScenarioParser.read(root, new ParseContext(PolicyRegistry.builtIn(), Path.of("")))) {
            AtomicLong seen = new AtomicLong();
            RunOutput output = experiment
                    .run(EngineKind.VIRTUAL, RunListeners.NONE.onDeparture(job -> {
                        if (seen.incrementAndGet() == 100) {
                            Thread.currentThread().interrupt();
                        }
                    }))
                    .outcome();
            assertThat(Thread.interrupted()).isTrue();
            assertThat(output.partial()).isTrue();
            assertThat(output.jobs().offered()).isEqualTo(seen.get());
        }
    }
}
