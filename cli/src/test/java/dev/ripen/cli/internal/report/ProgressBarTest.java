package dev.ripen.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void itShowsTheTimeLeftOnceThereIsProgress() {
        assertThat(ProgressBar.line("run", 0.25, 30)).isEqualTo("run [#######-----------------------] 25%, 1:30 left");
        assertThat(ProgressBar.line("run", Double.NaN, 61)).isEqualTo("run 1:01");
    }
}
