package dev.ripen.traces.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs of a naive FCFS pool, stamped in milliseconds at the start or at the arrival. */
class FullPoolTest {
    private static final int JOBS = 4000;

    /** With a load of infinity, each server takes its next job at once, as the threads of a load test do. */
    private static Optional<FullPool> find(int servers, double load, double mean, boolean stampsStarts, long seed) {
        Random random = new Random(seed);
        PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(servers, 0.0));
        double[] stamps = new double[JOBS];
        double[] durations = new double[JOBS];
        double now = 0;
        for (int i = 0; i < JOBS; i++) {
            now -= Math.log(random.nextDouble()) * mean / load / servers;
            double start = Math.max(now, free.remove() + 2e-4);
            double end = start + mean * Math.exp(0.6 * random.nextGaussian() - 0.18);
            free.add(end);
            stamps[i] = Math.floor(1000 * (stampsStarts ? start : now)) / 1000;
            durations[i] = end - (stampsStarts ? start : now);
        }
        return FullPool.among(stamps, durations, 1e-3);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.5, 0.03",
        "4, 0.88, 0.03",
        "4, 0.6, 0.1",
        "16, 0.9, 0.1",
        "64, 0.97, 1",
        "8, Infinity, 0.05",
        "200, Infinity, 2"
    })
    void aLogOfStartsShowsItsPool(int servers, double load, double mean) {
        for (long seed = 1; seed <= 5; seed++) {
            assertThat(find(servers, load, mean, true, seed).map(FullPool::size))
                    .contains(servers);
        }
    }

    @Test
    void aLogOfArrivalsRaisesNoAlarm() {
        for (int servers : new int[] {1, 2, 4, 32, 200}) {
            for (double load : new double[] {0.02, 0.3, 0.7, 0.95, 1.2}) {
                for (double mean : new double[] {0.002, 0.005, 0.03, 5}) {
                    assertThat(find(servers, load, mean, false, servers))
                            .as("%d servers at %s, %s s", servers, load, mean)
                            .isEmpty();
                }
            }
        }
    }
}
