package dev.ripen.analysis.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.traces.internal.JobBlock;
import dev.ripen.traces.internal.JobBlocks;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.OpenWorkload;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WorkloadCacheTest {
    private static final ClassMix MIX = new ClassMix(
            List.of(new ClassMix.Part("a", 1, new Exponential(1)), new ClassMix.Part("b", 2, new Exponential(3))));

    @Test
    void shorterAndLongerRunsGetTheJobsOfTheirSeed() {
        WorkloadCache cache = new WorkloadCache();
        for (int blocks : List.of(3, 2, 7, 7)) {
            for (long seed : List.of(1L, 2L)) {
                assertThat(read(cache.blocks(seed, fresh(seed)), blocks)).isEqualTo(read(fresh(seed), blocks));
            }
        }
    }

    @Test
    void whatWasKeptIsNotDrawnAgain() {
        WorkloadCache cache = new WorkloadCache();
        List<Double> first = read(cache.blocks(1, fresh(1)), 3);
        assertThat(read(
                        cache.blocks(1, into -> {
                            throw new AssertionError("drawn again");
                        }),
                        3))
                .isEqualTo(first);
    }

    private static JobBlocks fresh(long seed) {
        return OpenWorkload.poisson(MIX, 0.3, seed).blocks();
    }

    private static List<Double> read(JobBlocks source, int blocks) {
        List<Double> values = new ArrayList<>();
        JobBlock block = new JobBlock();
        for (int i = 0; i < blocks; i++) {
            for (int row = 0, size = source.fill(block); row < size; row++) {
                values.addAll(List.of(
                        block.base[row], block.offset[row], block.service[row], (double) block.classIndex[row]));
            }
        }
        return values;
    }
}
