package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedServersTest {
    @TempDir
    Path folder;
    /** Writes a client's log of a FCFS pool, with stamps of 1 ms, and returns the true sum of the services. */
    private double log(int servers, double load, double sigma, int jobs) throws IOException {
        Random random = new Random(1);
        double[] free = new double[servers];
        StringBuilder text = new StringBuilder("arrival,end\n");
        double now = 0;
        double work = 0;
        for (int i = 0; i < jobs; i++) {
            now += 0.1 * random.nextExponential() / servers / load;
            double service = 0.1 * Math.exp(sigma * random.nextGaussian() - sigma * sigma / 2);
            Arrays.sort(free);
            free[0] = Math.max(free[0], now) + service;
            work += service;
            text.append(String.format(Locale.ROOT, "%.3f,%.3f%n", now, free[0]));
        }
        Files.writeString(folder.resolve("log.csv"), text);
        return work;
    }

    private String file() {
        return folder.resolve("log.csv").toString();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1,0.5,1", "2,0.7,0.3", "3,0.95,2", "8,0.7,1", "8,0.9,0.1", "16,0.85,0.6", "48,0.95,0.6"})
    void infersThePoolAndRecoversTheWork(int servers, double load, double sigma) throws IOException {
        double work = log(servers, load, sigma, 20_000);
        JsonNode info = Cli.json("trace", "info", file(), "--recorded-servers", "auto");
        assertThat(info.get("notes").toString()).contains("shows a FCFS pool of " + servers + ".");
        assertThat(info.get("totalService").asDouble()).isCloseTo(work, withinPercentage(1));
        assertThat(Cli.json("trace", "info", file()).get("warnings").toString()).contains("--recorded-servers");
    }

    @Test
    void refusesWhatTheLogRulesOutOrCannotTell() throws IOException {
        log(4, 0.85, 0.6, 5000);
        for (String wrong : List.of("3", "5", "200")) {
            Cli.run("trace", "info", file(), "--recorded-servers", wrong).assertRefused("shows a pool of 4");
        }
        assertThat(Cli.json("replay", file(), "--recorded-servers", "4", "--servers", "4")
                        .at("/recorded/trust")
                        .asText())
                .isEqualTo("by-construction");
        log(50, 0.05, 0.6, 5000);
        Cli.run("trace", "info", file(), "--recorded-servers", "auto").assertRefused("cannot tell");
    }
}
