package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact PS and LAS against a naive fluid model in rational arithmetic. */
class SharingOracleTest {
    @ParameterizedTest
    @ValueSource(strings = {"ps", "las"})
    void agreesWithTheFluidModel(String type) {
        for (int seed = 0; seed < 30; seed++) {
            int servers = 1 + seed % 3;
            List<Rig.Given> jobs = Rig.randomJobs(seed, 50, servers);
            double[] got = Rig.virtual(PolicySpec.of(type), servers, jobs).stream()
                    .mapToDouble(Rig.Got::finish)
                    .toArray();
            assertThat(got)
                    .as("seed %d", seed)
                    .containsExactly(finishes(jobs, servers, type.equals("las")), within(1e-9));
        }
    }

    private static double[] finishes(List<Rig.Given> jobs, int servers, boolean leastFirst) {
        double[] finishes = new double[jobs.size()];
        Map<Integer, BigFraction> attained = new HashMap<>();
        BigFraction now = BigFraction.ZERO;
        int arrived = 0;
        while (arrived < jobs.size() || !attained.isEmpty()) {
            while (arrived < jobs.size() && new BigFraction(jobs.get(arrived).arrival()).equals(now)) {
                attained.put(arrived++, BigFraction.ZERO);
            }
            List<BigFraction> steps = new ArrayList<>();
            if (arrived < jobs.size()) {
                steps.add(new BigFraction(jobs.get(arrived).arrival()).subtract(now));
            }
            Map<Integer, BigFraction> rates = new HashMap<>();
            attained.forEach((job, had) -> {
                long ahead = attained.values().stream()
                        .filter(other -> leastFirst && other.compareTo(had) < 0)
                        .count();
                long level = attained.values().stream()
                        .filter(other -> !leastFirst || other.equals(had))
                        .count();
                rates.put(job, new BigFraction(Math.min(level, Math.max(0, servers - ahead)), level));
            });
            attained.forEach((job, had) -> {
                addStep(steps, new BigFraction(jobs.get(job).service()).subtract(had), rates.get(job));
                attained.forEach((other, more) -> {
                    if (more.compareTo(had) > 0) {
                        addStep(steps, more.subtract(had), rates.get(job).subtract(rates.get(other)));
                    }
                });
            });
            BigFraction step = Collections.min(steps);
            now = now.add(step);
            for (int job : rates.keySet()) {
                if (attained.merge(job, rates.get(job).multiply(step), BigFraction::add)
                        .equals(new BigFraction(jobs.get(job).service()))) {
                    finishes[job] = now.doubleValue();
                    attained.remove(job);
                }
            }
        }
        return finishes;
    }

    private static void addStep(List<BigFraction> steps, BigFraction distance, BigFraction speed) {
        if (speed.getNumerator().signum() > 0) {
            steps.add(distance.divide(speed));
        }
    }
}
