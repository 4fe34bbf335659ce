package dev.ripen.policies.internal.emule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CreditTest {
    /** Received and sent in MiB, and the paper's credit as worked out from its formula. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 1",
        "0.5, 0, 1.5811",
        "2, 0, 2",
        "5, 0, 2.6458",
        "10, 40, 1",
        "20, 10, 4",
        "50, 10, 7.2111",
        "98, 0, 10",
        "500, 0, 10"
    })
    void followsThePapersFormula(double received, double sent, double credit) {
        assertThat(ClientRules.PAPER.credit(received * (1 << 20), sent * (1 << 20)))
                .isCloseTo(credit, within(5e-5));
    }
}
