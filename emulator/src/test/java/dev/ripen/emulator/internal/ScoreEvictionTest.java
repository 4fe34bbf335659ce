package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** eMule with full chunks off, against a model that scans every slot and request each hundredth of a second. */
class ScoreEvictionTest {
    private static final double TICK = 0.01;
    private static final double[] CREDIT = {1, Math.E, 7.3};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    @Tag("slow")
    void equalsTheNaiveModel(int slots) {
        Random random = new Random(slots);
        List<Rig.Given> jobs = IntStream.range(0, 9)
                .mapToObj(i -> new Rig.Given(200.0 * i + random.nextInt(200), 500 + random.nextInt(3000), i % 3))
                .toList();
        PolicySpec spec = PolicySpec.of("emule")
                .with("rules", "emule")
                .with("full-chunks", false)
                .with("turn-time", 1500)
                .with("credit", Rig.perClass(CREDIT[0], CREDIT[1], CREDIT[2]));
        List<Rig.Got> got = Rig.virtual(spec, slots, jobs);
        assertThat(got).anyMatch(job -> job.preemptions() > 0);
        // Each eviction of the model is up to a tick late, and later scores multiply that by a credit.
        assertThat(got.stream().mapToDouble(Rig.Got::finish).toArray())
                .containsExactly(naive(jobs, slots), within(100 * TICK));
    }

    private static double[] naive(List<Rig.Given> jobs, int slots) {
        double[] left = jobs.stream().mapToDouble(Rig.Given::service).toArray();
        double[] entered = jobs.stream().mapToDouble(Rig.Given::arrival).toArray();
        double[] seated = new double[left.length];
        double[] finish = new double[left.length];
        List<Integer> held = new ArrayList<>();
        double evicted = -6;
        int done = 0;
        for (int tick = 0; done < left.length; tick++) {
            double now = tick * TICK;
            int best = -1;
            double highest = -1;
            for (int job = 0; job < left.length; job++) {
                double score = (now - entered[job]) * CREDIT[job % 3];
                if (finish[job] == 0 && score >= 0 && score > highest && !held.contains(job)) {
                    best = job;
                    highest = score;
                }
            }
            for (int i = 0; best >= 0 && held.size() == slots && i < slots; i++) {
                int job = held.get(i);
                double turn = now - seated[job];
                double score = (seated[job] - entered[job] + (turn < 900 ? 1800 : 900)) * CREDIT[job % 3];
                if (turn >= 1500 || (highest > score && now >= evicted + 6)) {
                    evicted = turn >= 1500 ? evicted : now;
                    entered[job] = now;
                    held.remove(i);
                }
            }
            if (best >= 0 && held.size() < slots) {
                seated[best] = now;
                held.add(best);
            }
            for (int i = held.size() - 1; i >= 0; i--) {
                left[held.get(i)] -= TICK;
                if (left[held.get(i)] < TICK / 2) {
                    finish[held.remove(i)] = now + TICK;
                    done++;
                }
            }
        }
        return finish;
    }
}
