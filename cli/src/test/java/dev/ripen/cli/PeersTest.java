package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeersTest {
    private static final String RECORD = "000102030405060708090a0b0c0d0e0f0000a0000000400100f1536500000000010000000000";

    @TempDir
    Path folder;

    private Path met(String hex) throws IOException {
        return Files.write(folder.resolve("clients.met"), HexFormat.of().parseHex(hex));
    }

    @ParameterizedTest
    @CsvSource({"1101000000,0,''", "1201000000,81,''", "1201000000,90,ignored", "12ffffffff,100,promises 4294967295"})
    void readsBothVersionsAndDamagedFiles(String header, int zeros, String note) throws IOException {
        JsonNode json = Cli.json("peers", met(header + RECORD + "00".repeat(zeros)));
        assertThat(json.get("peers")).hasSize(1);
        assertThat(json.at("/peers/0/sent").asLong()).isEqualTo(10_485_760);
        assertThat(json.at("/peers/0/received").asLong()).isEqualTo(4_315_938_816L);
        assertThat(json.at("/peers/0/lastSeen").asLong()).isEqualTo(1_700_000_000);
        assertThat(json.at("/peers/0/credit").asDouble()).isEqualTo(10);
        assertThat(json.get("notes")).hasSize(note.isEmpty() ? 0 : 1);
        assertThat(json.get("notes").toString()).contains(note);
    }

    @Test
    void countsWhatItLeavesOut() throws IOException {
        Path twice = met("1102000000" + RECORD + RECORD);
        assertThat(Cli.run("peers", twice).out()).contains("1 peer,", "same hash: 1.");
        assertThat(Cli.run("peers", twice, "--as-of", "2024-06-01").out()).contains("0 peers", "150 days: 2.");
        Cli.run("peers", twice, "--as-of", "1.6.2024").assertRefused("--as-of must be a date");
    }

    @Test
    void refusesOtherFiles() throws IOException {
        Cli.run("peers", met("1300000000")).assertRefused("offset 0", "0x13");
        Cli.run("peers", met("1200")).assertRefused("offset 2", "header");
        Cli.run("peers", met("1101000000" + RECORD), "--peer", "ff").assertRefused("0 hashes");
    }

    @Test
    void theWaitThatItExplainsIsTheWaitThatARunMeasures() throws IOException {
        Path file = met("11c8000000"
                + IntStream.range(0, 200)
                        .mapToObj(i -> "%02x".formatted(i) + (i % 2 == 0 ? RECORD.substring(2) : "00".repeat(37)))
                        .collect(Collectors.joining()));
        JsonNode low = Cli.json("peers", file, "--peer", "01", "--waited", "3600");
        assertThat(low.get("score").asDouble()).isCloseTo(2520, within(1e-9));
        Path scenario = Cli.write(folder.resolve("met.yaml"), """
                arrivals: {type: peers, file: clients.met, upload: 100KiB/s, size: 9748480B}
                policy: {type: emule, rules: emule, turn-size: 1000GB, gives: {credit-10: 5}}
                run: {jobs: 40000}
                """);
        assertThat(Cli.json("run", scenario, "--engine", "virtual")
                        .at("/runs/0/classes/credit-1/wait/mean")
                        .asDouble())
                .isCloseTo(low.get("wait").asDouble(), withinPercentage(5));
    }

    /** With 40 MiB sent, 2 R / S reaches 4 at 80 MiB, of which the peer has given 6. */
    @Test
    void saysHowMuchMoreToGive() throws IOException {
        Path file = Cli.example("emule/clients.met");
        JsonNode json = Cli.json("peers", file, "--peer", "3fa9", "--to-credit", "4", "--to-wait", "1min");
        assertThat(json.get("moreForCredit").asLong()).isEqualTo(74L << 20);
        assertThat(json.get("moreForWait").isNull()).isTrue();
        Cli.run("peers", file, "--to-credit", "4").assertRefused("--peer");
    }
}
