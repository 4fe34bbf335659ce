package dev.ripen.traces.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.CsvFormulaEscaper;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.ServiceTimeSummary;
import dev.ripen.traces.internal.trace.Trace;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded properties of reading and writing. */
class TracePropertiesTest {
    private static final String AWKWARD = "=+-@',;|\"\n\t #aé距0";

    @TempDir
    Path folder;

    private static String text(Random random) {
        String inner = random.ints(random.nextInt(6), 0, AWKWARD.length())
                .mapToObj(at -> AWKWARD.substring(at, at + 1))
                .collect(Collectors.joining());
        return "=+-@'#x".charAt(random.nextInt(7)) + inner + "z";
    }

    @Test
    @Tag("slow")
    void writingThenReadingIsTheIdentity() throws IOException {
        Samples samples = new Samples(folder);
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            StringWriter source = new StringWriter();
            CsvWriter csv = CsvWriter.builder().build(source);
            csv.writeRecord("arrival", "service", "class", "id", "owner");
            List<List<Object>> expected = new ArrayList<>();
            BigDecimal time = BigDecimal.valueOf(1_700_000_000);
            for (int row = 0; row < 20; row++) {
                time = time.add(BigDecimal.valueOf(random.nextInt(1_000_000), random.nextInt(19)));
                double service = Math.scalb(random.nextDouble(), random.nextInt(80) - 50);
                List<String> texts = List.of(text(random), text(random), text(random));
                csv.writeRecord(Stream.concat(
                                Stream.of(time.toPlainString(), Double.toString(service)),
                                texts.stream().map(CsvFormulaEscaper::guard))
                        .toList());
                expected.add(List.of(service, texts));
            }
            csv.flush();
            String written;
            try (Trace trace = samples.load(source.toString(), Samples.PLAIN)) {
                written = Samples.csv(trace);
            }
            CsvReader.builder()
                    .ofCsvRecord(written)
                    .forEach(row -> assertThat(row.getFields()).noneMatch(cell -> cell.matches("(?s)[-+=@].*")));
            try (Trace trace = samples.load(written, Samples.PLAIN);
                    Workload jobs = trace.replay(1)) {
                assertThat(Samples.csv(trace)).isEqualTo(written);
                List<List<Object>> got = new ArrayList<>();
                for (JobSpec job = new JobSpec(); jobs.next(job); ) {
                    got.add(List.of(
                            job.service,
                            List.of(trace.summary().classNames().get(job.classIndex), job.label, job.owner)));
                }
                assertThat(got).isEqualTo(expected);
            }
        }
    }

    @Test
    void plainDecimalsAreReadExactly() {
        Random random = new Random(2);
        List<BigDecimal> values = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() >>> (10 + random.nextInt(54)), random.nextInt(13)))
                .limit(2000)
                .sorted()
                .toList();
        String text = values.stream()
                .map(BigDecimal::toPlainString)
                .map(value -> value + "," + value)
                .collect(Collectors.joining("\n", "arrival,service\n0,0\n", ""));
        for (int shift : List.of(0, 3, 6)) {
            ReadOptions options = Samples.options(BigDecimal.ONE.movePointLeft(shift), false);
            try (Trace trace = new Samples(folder).load(text, options)) {
                List<String[]> rows = Samples.csv(trace)
                        .lines()
                        .skip(2)
                        .map(row -> row.split(",", -1))
                        .toList();
                for (int i = 0; i < values.size(); i++) {
                    BigDecimal seconds = values.get(i).movePointLeft(shift);
                    assertThat(new BigDecimal(rows.get(i)[0])).isEqualByComparingTo(seconds);
                    assertThat(Double.parseDouble(rows.get(i)[1])).isEqualTo(seconds.doubleValue());
                }
            }
        }
    }

    @Test
    @Tag("slow")
    void mutatedInputIsReadOrRefused() throws IOException {
        Samples samples = new Samples(folder);
        Random random = new Random(3);
        String csv =
                "id;arrival;service;class\n1;2024-01-01 10:00:00+01:00;1-02:03:04;\"a\"\n2;2024-01-01T10:00:01;1,5ms;b\n";
        List<byte[]> seeds = new ArrayList<>();
        Stream.of(
                        csv,
                        FormatsTest.SWF,
                        FormatsTest.SACCT,
                        FormatsTest.FTRACE,
                        FormatsTest.PERF,
                        FormatsTest.TIMEHIST,
                        FormatsTest.GOOGLE)
                .forEach(text -> seeds.add(text.getBytes(StandardCharsets.UTF_8)));
        for (String kind : List.of("gz", "bzip2", "xz", "zstd")) {
            seeds.add(SavedFilesTest.pack(kind, csv));
        }
        int refused = 0;
        int rounds = 660;
        for (int round = 0; round < rounds; round++) {
            byte[] mutant = mutate(seeds.get(round % seeds.size()), random);
            try (Trace trace =
                    TraceFormats.load(samples.write(mutant), random.nextBoolean() ? Samples.PLAIN : Samples.SKIPPING)) {
                assertThat(ServiceTimeSummary.of(trace).max()).isFinite().isNotNegative();
                assertThat(samples.rows(Samples.csv(trace)))
                        .hasSize((int) trace.summary().jobs());
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(folder.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }

    static byte[] mutate(byte[] seed, Random random) {
        StringBuilder text = new StringBuilder(new String(seed, StandardCharsets.ISO_8859_1));
        List<String> pieces = List.of(
                "", "-", "9999999999999999999999", "e999", "e-999", "\"", "|", ",", ";", ":", ".", " ", "\0", "[");
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            String piece = random.nextInt(4) == 0
                    ? String.valueOf((char) random.nextInt(256))
                    : pieces.get(random.nextInt(pieces.size()));
            text.replace(at, at + random.nextInt(3), piece);
        }
        return text.substring(0, random.nextInt(8) == 0 ? random.nextInt(text.length()) : text.length())
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
