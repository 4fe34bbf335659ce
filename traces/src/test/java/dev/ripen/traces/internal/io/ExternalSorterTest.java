package dev.ripen.traces.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalSorterTest {
    private static final ExternalSorter.Codec<Long> LONGS = new ExternalSorter.Codec<>() {
        @Override
        public void write(Long item, DataOutput out) throws IOException {
            out.writeLong(item);
        }

        @Override
        public Long read(DataInput in) throws IOException {
            return in.readLong();
        }
    };

    @ParameterizedTest
    @ValueSource(ints = {0, 1000, 350_000})
    @Tag("slow")
    void sortsStablyWhetherOrNotItSpills(int count) {
        Comparator<Long> coarse = Comparator.comparingLong(value -> value >> 56);
        List<Long> items = new Random(1).longs(count).boxed().toList();
        List<Long> read = new ArrayList<>();
        try (ExternalSorter<Long> spool = new ExternalSorter<>(coarse, LONGS)) {
            items.forEach(spool::add);
            spool.finish();
            try (ExternalSorter.Cursor<Long> cursor = spool.read()) {
                Stream.generate(cursor::next).takeWhile(Objects::nonNull).forEach(read::add);
            }
        }
        assertThat(read).isEqualTo(items.stream().sorted(coarse).toList());
    }
}
