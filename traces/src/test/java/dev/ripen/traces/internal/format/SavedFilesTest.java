package dev.ripen.traces.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the clean file's jobs, or a message that names the cause. */
class SavedFilesTest {
    private static final String CLEAN = "arrival,service,class\n0,1.5,café\n2000.25,90,b\n";
    private static final List<String> JOBS = List.of("0,1.5,café,,", "2000.25,90,b,,");

    private Samples samples;

    @BeforeEach
    void start(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    static byte[] pack(String kind, String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(kind, bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\ufeffarrival,service,class\r\n0,1.5,café\r\n2000.25,90,b",
                "arrival,service,class\r0,1.5,cafe\u0301\r2000.25,90,b\r",
                "Jobs, week 12\n\n Arrival ;SERVICE;Class;\n0;1,5;café;\n;;;\n  \n2.000,25;90;b;\n",
                "sep=;\narrival;service;class\n0;1,5;café\n2\u00a0000,25;90;b\n",
                "class\tnote\tservice\tarrival\ncafé\tx\t1500ms\t7\nb\t\t00:01:30\t2007.25\n",
                "\"arrival\", \"service\", \"class\"\n\"0\", \"1.5\", \"café\"\n\"2,000.25\", \"9e1\", \"b\"\n",
                "arrival,service,class\n2024-02-29T00:03:20.25Z,0-00:01:30,b\n2024-02-29 00:30:00+01:00,00:01.500,café\n",
                "```csv\narrival,service,class\n0,1.5,café\narrival,service,class\n2000.25,1.5min,b\n```\n"
            })
    void spellingsGiveTheSameJobs(String text) {
        assertThat(samples.rows(text)).isEqualTo(JOBS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void wideEncodingsAreDetected(String encoding) {
        assertThat(samples.rows(CLEAN.getBytes(Charset.forName(encoding)))).isEqualTo(JOBS);
    }

    @Test
    void aCodePageIsNotGuessed() {
        assertThatThrownBy(() -> samples.rows(CLEAN.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("t:2:", "--encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    @Tag("slow")
    void archivesAreReadWholeOrRefused(String kind) throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(pack(kind, CLEAN.substring(0, 30)));
        members.write(pack(kind, CLEAN.substring(30)));
        assertThat(samples.rows(members.toByteArray())).isEqualTo(JOBS);

        members.write(pack(kind, "3000,1,b\n".repeat(20_000)));
        byte[] tail = pack(kind, "4000,1,b\n");
        members.write(tail, 0, tail.length / 2);
        assertThatThrownBy(() -> samples.rows(members.toByteArray()))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*t:\\d+: .*cut off.*");
        try (Trace trace = TraceFormats.load(samples.write(members.toByteArray()), Samples.SKIPPING)) {
            assertThat(trace.summary().skipped()).isEqualTo(Map.of("rest of a damaged archive", 1L));
            assertThat(trace.summary().jobs()).isPositive();
        }
    }

    @Test
    void whatCouldMeanTwoThingsIsRefused() {
        samples.assertRefused("arrival;service\n0;1,234\n", "t:2:", "--decimal");
        samples.assertRefused("arrival,service\n01/02/2024 10:00,1\n", "t:2:", "day and month");
        samples.assertRefused("arrival,service\n0,01:30\n", "t:2:", "HH:MM:SS");
        samples.assertRefused("id,arrival,service\na,0,1\nb,1,1\nTotal,1,2\n", "t:4:", "total");
        samples.assertRefused("arrival,service\n0,1,5\n", "t:2:", "3");
        samples.assertRefused("arrival,service,service\n0,1,2\n", "t:1:", "two columns");
        samples.assertRefused("arrival,service\n0,1\n2024-01-01 10:00:00,1\n", "t:3:", "date");
        samples.assertRefused("arrival,service,class\n0,1,\"a\n1,1,b\n2,1,c\n", "t:2:", "quote");
    }

    @Test
    void aFaultFarIntoAFileHasItsLine() {
        samples.assertRefused(CLEAN + "3000,1,b\n\n".repeat(20_000) + "x,1,b\n", "t:40004:");
    }

    @Test
    void malformedRowsAreCountedOnRequest() {
        assertThat(samples.skipped(CLEAN + "x,1,a\n3\n4,-2,a\n", Samples.SKIPPING))
                .isEqualTo(Map.of("malformed row", 3L));
    }

    @Test
    void neighbouringKindsAreNamed() {
        samples.assertRefused("", "empty");
        samples.assertRefused("0,,3418309,0,user=,3,name=,logical=\n", "job_events");
        samples.assertRefused("0 0\n100 0.5\n200 1\n", "empirical");
        samples.assertRefused("[{\"at\": 1, \"took\": 2}]", "--columns ROLE=at,service=took --service-unit UNIT");
        samples.assertRefused("name,cpu_milli,memory_mib\npod,1,2\n", "no column 'arrival'", "cpu_milli");
        samples.assertRefused("PERFILE2....", "perf script");
        samples.assertRefused("1|a|2024-03-01T10:00:00|00:01:00\n", "no header");
        samples.assertRefused("JobID|State|Partition\n1|DONE|a\n", "lacks the times");
        samples.assertRefused("# tracer: function\n a-1 [000] .... 1.000000: f <-g\n", "sched_switch");
    }

    @Test
    void limitsAreStated() {
        samples.assertRefused("arrival,service\n" + "1".repeat(3 << 20), "t:2:", "longer than");
        samples.assertRefused("arrival,service\n" + ",".repeat(3 << 20), "t:2:", "longer than");
        samples.assertRefused("; Version: 2\n" + "1 ".repeat(1 << 20), "t:2:", "longer than");
        samples.assertRefused("arrival,service,id\n0,1," + "x".repeat(257), "t:2:", "256");
        samples.assertRefused(
                IntStream.rangeClosed(0, 1000)
                        .mapToObj(i -> "0,1,c" + i)
                        .collect(Collectors.joining("\n", "arrival,service,class\n", "")),
                "1000 classes");
    }

    @Test
    @Tag("slow")
    void moreUnsortedRowsThanFitInMemoryKeepTheOrderOfTies() {
        int count = 120_000;
        List<String> rows = samples.rows(IntStream.range(0, count)
                .mapToObj(i -> (count - 1 - i) / 2 + ",1," + i)
                .collect(Collectors.joining("\n", "arrival,service,id\n", "")));
        assertThat(rows)
                .isEqualTo(IntStream.range(0, count)
                        .mapToObj(i -> i / 2 + ",1,default," + ((count - 1 - i) ^ 1) + ",")
                        .toList());
    }
}
