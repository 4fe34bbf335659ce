package dev.ripen.analysis.internal.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.distribution.Weibull;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChurnTest {
    @ParameterizedTest
    @CsvSource({"541.5,976.9", "55.05,58.20", "251,326.0"})
    void exponentialOnlineTimesGiveEquation12(double time, double total) {
        assertThat(ChurnFormulas.total(new Exponential(500), time)).isCloseTo(total, withinPercentage(0.02));
        assertThat(ChurnFormulas.atOneServer(new Exponential(500), total)).isCloseTo(time, withinPercentage(0.02));
    }

    @Test
    void otherDistributionsAgreeWithASumOverTheResidual() {
        Distribution online = Weibull.withMean(0.6, 500);
        double stays = 1;
        double attempt = 0;
        for (int step = 0; step < 300_000; step++) {
            attempt += stays / 1000;
            stays -= online.survival((step + 0.5) / 1000) / 500 / 1000;
        }
        assertThat(ChurnFormulas.total(online, 300)).isCloseTo(attempt / stays, withinPercentage(0.01));
    }

    @Test
    void equalPeersWaitForTheTurnsOfAllOthers() {
        double[] slopes = DoubleStream.generate(() -> 2).limit(100).toArray();
        assertThat(UploadQueueFormulas.winningScore(slopes, 4, 10) / 2).isCloseTo((100 - 4) / 4.0 * 10, within(1e-6));
    }
}
