package dev.ripen.emulator.internal.tandem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.Rig;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.PolicySpec;
import java.util.List;
import org.junit.jupiter.api.Test;

class TandemTest {
    @Test
    void fcfsStagesFollowLindleysRecurrence() {
        List<Rig.Given> jobs = Rig.randomJobs(1, 500, 1);
        RunConfig stage = Rig.config(PolicySpec.of("fcfs"), 1, jobs);
        double[] finishes = new double[jobs.size()];
        double[] waits = new double[jobs.size()];
        RunListeners listeners = RunListeners.NONE.onDeparture(job -> {
            finishes[(int) job.id] = job.origin + job.finish;
            waits[(int) job.id] = job.waited;
        });
        TandemSimulator.run(
                List.of(stage, stage, stage), (at, previous) -> 4 - previous.service, listeners, (visit, at) -> {});

        double[] free = new double[3];
        for (int i = 0; i < jobs.size(); i++) {
            double time = jobs.get(i).arrival();
            double size = jobs.get(i).service();
            double waited = 0;
            for (int at = 0; at < free.length; at++, size = 4 - size) {
                waited += Math.max(0, free[at] - time);
                time = Math.max(time, free[at]) + size;
                free[at] = time;
            }
            assertThat(finishes[i]).isCloseTo(time, within(1e-9));
            assertThat(waits[i]).isCloseTo(waited, within(1e-9));
        }
    }

    @Test
    void aJobDroppedAtALaterStageIsCountedOnce() {
        List<Rig.Given> jobs = List.of(new Rig.Given(0, 1, 0), new Rig.Given(0, 1, 0));
        RunConfig wide = Rig.config(PolicySpec.of("fcfs"), 2, jobs);
        RunConfig narrow = Rig.config(wide.policy(), 1, 1, jobs);
        assertThat(TandemSimulator.run(List.of(wide, narrow), (at, previous) -> 1, RunListeners.NONE, (visit, at) -> {})
                        .jobs())
                .isEqualTo(new RunOutput.Counts(2, 1, 1, 0));
    }
}
