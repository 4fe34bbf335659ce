package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded runs in virtual time keep their output. The JSON may gain fields. These files pin behaviour, and other tests show
 * that it is right. After a change that is meant, {@code -Dripen.update=true} rewrites them.
 */
class GoldenTest {
    private static final Path FOLDER = Path.of("src", "test", "resources", "golden");
    private static final Set<String> UNSTABLE = Set.of("elapsed", "version", "command", "scenario");

    static Stream<String> commands() throws IOException {
        return Files.readAllLines(FOLDER.resolve("commands.txt")).stream().filter(line -> !line.startsWith("#"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theOutputIsThatWhichWasKept(String line, @TempDir Path folder) throws IOException {
        List<String> words = Arrays.stream(line.split(" "))
                .map(word -> word.replace('~', ' '))
                .toList();
        Path written = folder.resolve("result.json");
        Cli cli = Cli.run(Stream.concat(words.stream().skip(1), Stream.of("--json", written))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isIn(0, 1);
        String text = stable(cli.out());
        JsonNode json = new ObjectMapper().readTree(written.toFile());
        Path keptText = FOLDER.resolve(words.get(0) + ".txt");
        Path keptJson = FOLDER.resolve(words.get(0) + ".json");
        if (Boolean.getBoolean("ripen.update")) {
            Files.writeString(keptText, text);
            Files.writeString(keptJson, trimmed(json) + "\n");
        }
        assertThat(text).isEqualTo(Files.readString(keptText));
        assertHolds(new ObjectMapper().readTree(keptJson.toFile()), json, "");
    }

    /** A paragraph that gives the wall time wraps in any place, so paragraphs are joined. */
    private static String stable(String text) {
        return text.replaceAll("\n  (?=\\S)", " ")
                .replaceAll(" in [\\d.]+ [num]?s\\.", ".")
                .replace(Path.of("").toAbsolutePath() + "/", "");
    }

    /** Without the fields that differ from run to run, and with only the start of each long list. */
    private static JsonNode trimmed(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.remove(UNSTABLE);
        }
        while (node instanceof ArrayNode list && list.size() > 24) {
            list.remove(list.size() - 1);
        }
        node.forEach(GoldenTest::trimmed);
        return node;
    }

    private static void assertHolds(JsonNode kept, JsonNode now, String path) {
        if (kept.isObject()) {
            kept.forEachEntry((key, value) -> assertHolds(value, now.path(key), path + "/" + key));
        } else if (kept.isArray()) {
            assertThat(Math.min(24, now.size())).as(path).isEqualTo(kept.size());
            IntStream.range(0, kept.size()).forEach(i -> assertHolds(kept.get(i), now.path(i), path + "/" + i));
        } else if (kept.isDouble()) {
            assertThat(now.asDouble()).as(path).isCloseTo(kept.asDouble(), within(1e-9 * Math.abs(kept.asDouble())));
        } else {
            assertThat(now).as(path).isEqualTo(kept);
        }
    }
}
