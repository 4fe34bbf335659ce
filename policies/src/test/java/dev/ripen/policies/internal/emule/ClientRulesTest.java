package dev.ripen.policies.internal.emule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClientRulesTest {
    private static final double MIB = 1 << 20;

    @ParameterizedTest
    @CsvSource({
        "0.5,0,1,1,1.5811",
        "0.95367431640625,0,1,1.7186,1.7186",
        "2,0,1.2854,2,2",
        "5,0,2.1415,2.6458,2.6458",
        "9.27734375,0,3.3582,3.3582,3.3582",
        "10,40,1,1,1",
        "20,10,4,4,4",
        "50,10,7.2111,7.2111,7.2111",
        "98,0,10,10,10"
    })
    void creditsAreThoseOfTheClients(double received, double sent, double emule, double amule, double paper) {
        assertThat(Stream.of(ClientRules.EMULE, ClientRules.AMULE, ClientRules.PAPER)
                        .mapToDouble(rules -> rules.credit(received * MIB, sent * MIB))
                        .toArray())
                .containsExactly(new double[] {emule, amule, paper}, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "3,2,2,2",
        "6,3,2,2",
        "10,4,5,2",
        "16,5,8,2",
        "20,6,10,2",
        "50,12,25,5",
        "100,18,50,10",
        "500,66,250,50",
        "1000,100,250,100"
    })
    void slotsFollowTheUpload(int limit, int emule, int amule2, int amule3) {
        assertThat(ClientRules.EMULE.slots(1024.0 * limit, 2048)).isEqualTo(emule);
        assertThat(ClientRules.AMULE.slots(1024.0 * limit, 2048)).isEqualTo(amule2);
        assertThat(ClientRules.AMULE.slots(1024.0 * limit, 10240)).isEqualTo(amule3);
    }
}
