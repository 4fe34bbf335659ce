package dev.ripen.emulator.internal.stress;

import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmuleClientStressTest {
    @ParameterizedTest
    @CsvSource({"emule,true", "emule,false", "amule,true"})
    @Tag("slow")
    void theClientsRulesSurvive(String rules, boolean fullChunks) {
        PolicySpec spec = PolicySpec.of("emule")
                .with("rules", rules)
                .with("turn-time", 20e-6)
                .with("queue", 8);
        new StressTest()
                .everyPolicySurvives(
                        PolicyRegistry.builtIn().resolve(fullChunks ? spec : spec.with("full-chunks", false)));
    }
}
