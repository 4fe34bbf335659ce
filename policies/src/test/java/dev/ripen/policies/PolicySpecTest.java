package dev.ripen.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PolicySpecTest {
    @Test
    void flatTextIsReadByKind() {
        PolicySpec spec = PolicySpec.from(
                Map.of("type", "additive", "a", "1s", "a.bulk.eu", " 50ms", "preemptive", "TRUE", "friends", "x, y"));
        assertThat(spec)
                .isEqualTo(PolicySpec.of("additive")
                        .with("a", Map.of("default", 1.0, "bulk.eu", 0.05))
                        .with("preemptive", true)
                        .with("friends", List.of("x", "y")));
    }

    @Test
    void theFlatFormReadsBack() {
        PolicySpec spec = PolicySpec.of("additive")
                .with("a", Map.of("bulk", 1.25e-7))
                .with("b", 3.0)
                .with("preemptive", false);
        assertThat(PolicySpec.from(spec.toMap())).isEqualTo(spec);
        assertThat(spec.with("cap", Duration.ofMillis(1500)).toMap())
                .containsEntry("cap", "1.5s")
                .containsEntry("b", "3");
    }

    @Test
    void aMissingTypeIsNamed() {
        assertThatThrownBy(() -> PolicySpec.from(Map.of("b", "1")))
                .isInstanceOf(PolicyException.class)
                .hasMessageContaining("'type'");
    }
}
