package dev.ripen.traces.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.Trace;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Seeded properties of the spellings of times, and of the readers of logs. */
class SpellingPropertiesTest {
    private static final List<String> ZONED = List.of(
            "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
            "yyyy-MM-dd HH:mm:ss.SSSx",
            "dd/MMM/yyyy:HH:mm:ss.SSS Z",
            "yyyy-MM-dd HH:mm:ss.SSS Z 'ABC m=+0.5'",
            "yyyy-MM-dd'T'HH:mm:ss.SSSXXX'[Europe/Paris]'",
            "EEE, d MMM yyyy HH:mm:ss.SSS Z",
            "EEE MMM dd yyyy HH:mm:ss.SSS 'GMT'Z",
            "yyyyMMdd'T'HHmmss.SSSX");
    private static final List<String> UTC = List.of(
            "MMM d, yyyy '@' HH:mm:ss.SSS",
            "MMMM d, yyyy h:mm:ss.SSS a",
            "EEE MMM dd HH:mm:ss.SSS 'UTC' yyyy",
            "d-MMM-yy HH:mm:ss,SSS",
            "M/d/yyyy h:mm:ss.SSS a",
            "dd/MM/yyyy HH:mm:ss.SSS",
            "dd.MM.yyyy HH:mm:ss.SSS");
    private static final List<String> LOGS = List.of(
            "192.0.2.1 - - [06/Mar/2025:10:00:01 +0000] \"GET /a HTTP/1.1\" 200 5 \"-\" \"b c\" 1.500 1741255201.000\n",
            "[2025-03-06T10:00:00.000Z] \"GET /a HTTP/1.1\" 200 - 0 5 15 15 \"-\" \"b\" \"r\" \"h\" \"u\"\n",
            "192.0.2.4:5 [06/Mar/2025:10:00:00.000] web app/s 0/4/0/15/19 200 5 - - ---- 1/1/1/1/0 0/0 \"GET /a HTTP/1.1\"\n",
            "h2 2025-03-06T10:00:01.500Z lb c t 0.000 1.500 0.000 200 200 9 5 \"GET https://h/a HTTP/2\" \"b\" - - g \"-\" \"-\" \"-\" 0 2025-03-06T10:00:00.000Z\n",
            "REQUEST\t\ta\t1741255200000\t1741255201500\tOK\t \n",
            "{\"arrival\": \"2025-03-06T10:00:00Z\", \"service\": \"PT1S\", \"x\": [{\"y\": null}]}\n",
            "[{\"ph\":\"B\",\"pid\":1,\"tid\":1,\"ts\":1},{\"ph\":\"E\",\"pid\":1,\"tid\":1,\"ts\":3}]\n",
            "{\"metric\":\"http_req_duration\",\"type\":\"Point\",\"data\":{\"time\":\"2025-03-06T10:00:01Z\",\"value\":15}}\n",
            "arrival=1741255200 service=1m3s class=\"a b\"\n",
            "arrival service\n[06/Mar/2025:10:00:01 +0000] 2\n",
            " arrival | service\n---------+--------\n 13/03/2025 10:00:00 | 2\n(1 row)\n",
            "timeStamp,elapsed,label\n1741255200000,15,a\n1741255200000,5,a-0\n");

    @TempDir
    Path folder;

    @Test
    void everySpellingReadsBack() {
        Random random = new Random(1);
        List<Function<Instant, String>> stamps = new ArrayList<>();
        ZONED.forEach(pattern -> stamps.add(time -> DateTimeFormatter.ofPattern(pattern, Locale.US)
                .format(time.atOffset(ZoneOffset.ofTotalSeconds(1800 * (random.nextInt(48) - 22))))));
        UTC.forEach(pattern -> stamps.add(
                time -> DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.atOffset(ZoneOffset.UTC))));
        IntStream.of(-3, 0, 3, 6)
                .forEach(power -> stamps.add(time -> BigDecimal.valueOf(time.toEpochMilli())
                        .movePointRight(power)
                        .toPlainString()));
        List<Function<Duration, String>> lengths = List.of(
                Duration::toString,
                length -> length.toString().substring(2).toLowerCase(Locale.ROOT),
                length -> length.toMillis() + " msec",
                length -> length.toMillis() * 1000 + "µs");
        for (Function<Instant, String> stamp : stamps) {
            List<Instant> times = random.longs(60, 1_000_000_000_000L, 2_000_000_000_000L)
                    .sorted()
                    .mapToObj(Instant::ofEpochMilli)
                    .toList();
            List<Duration> services =
                    random.longs(60, 1, 10_000_000).mapToObj(Duration::ofMillis).toList();
            String text = IntStream.range(0, 60)
                    .mapToObj(i -> stamp.apply(times.get(i)) + "\t"
                            + lengths.get(i % lengths.size()).apply(services.get(i)))
                    .collect(Collectors.joining("\n", "arrival\tservice\n", "\n"));
            try (Trace trace = new Samples(folder).load(text, Samples.PLAIN)) {
                List<List<Long>> read = new ArrayList<>();
                trace.forEachJob((arrival, classIndex, service, waited) ->
                        read.add(List.of(Math.round(1000 * arrival), Math.round(1000 * service))));
                assertThat(trace.startTime()).as(text).contains(times.get(0));
                assertThat(read)
                        .as(text)
                        .isEqualTo(IntStream.range(0, 60)
                                .mapToObj(i -> List.of(
                                        Duration.between(times.get(0), times.get(i))
                                                .toMillis(),
                                        services.get(i).toMillis()))
                                .toList());
            }
        }
    }

    @Test
    void savedCopiesReadTheSame() {
        Samples samples = new Samples(folder);
        for (String log : LOGS) {
            List<String> clean = samples.rows(log);
            assertThat(clean).as(log).hasSize(1);
            assertThat(samples.rows(
                            ("Export of March\n\n" + log).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16)))
                    .as(log)
                    .isEqualTo(clean);
        }
    }

    @Test
    @Timeout(60)
    @Tag("slow")
    void mutatedLogsAreReadOrRefused() {
        Samples samples = new Samples(folder);
        Random random = new Random(2);
        int rounds = 100 * LOGS.size();
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] mutant = TracePropertiesTest.mutate(
                    LOGS.get(round % LOGS.size()).repeat(2).getBytes(StandardCharsets.UTF_8), random);
            try (Trace trace =
                    TraceFormats.load(samples.write(mutant), random.nextBoolean() ? Samples.PLAIN : Samples.SKIPPING)) {
                assertThat(trace.summary().totalService()).isFinite().isNotNegative();
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(folder.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(1, rounds - 1);
    }

    @Test
    @Timeout(60)
    @Tag("slow")
    void longRunsOfOneCharacterAreRefusedOrSkipped() {
        Samples samples = new Samples(folder);
        for (String log : LOGS) {
            for (String piece : List.of("[ ", "\\\"", "1 ", "-")) {
                try (Trace trace = samples.load(
                        log + log.substring(0, log.length() / 2) + piece.repeat(50_000) + "\n", Samples.SKIPPING)) {
                    assertThat(trace.summary().jobs()).isBetween(1L, 2L);
                } catch (InputException e) {
                    assertThat(e).hasMessageStartingWith(folder.toString());
                }
            }
        }
    }
}
