package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.ConfigReader;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.parse.ScenarioParser;
import dev.ripen.traces.internal.io.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Keeps the JSON Schema true. At every map of every example, and for every type that could stand there, the reader is
 * made to list the keys that it takes, and the schema must take exactly those.
 */
class SchemaTest {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String NONSENSE = "zzz";
    private static final JsonNode TEXT = read(Path.of("..", "docs", "scenario.schema.json"));
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(TEXT);
    private static final Set<String> EVERY_KEY = TEXT.findValues("properties").stream()
            .flatMap(properties -> properties.propertyStream().map(Map.Entry::getKey))
            .collect(Collectors.toSet());

    private final Set<String> probed = new HashSet<>();
    private int compared;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.walk(Cli.example(""))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void everyExampleIsValid(Path example) {
        assertThat(SCHEMA.validate(tree(example))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/servers, 0",
        "/policy/r, 0",
        "/policy/preemptive, maybe",
        "/classes/gold/service/mean, soon",
        "/arrivals/type, ajar",
        "/run/tolerance, lots"
    })
    void aWrongValueIsInvalid(String pointer, String value) {
        ObjectNode root = tree(Cli.example("proportional.yaml"));
        int slash = pointer.lastIndexOf('/');
        ((ObjectNode) root.at(pointer.substring(0, slash)))
                .set(
                        pointer.substring(slash + 1),
                        MAPPER.valueToTree(ConfigNode.ofText("", "", value).plain()));
        assertThat(SCHEMA.validate(root)).isNotEmpty();
    }

    /** With {@code -Dripen.update=true} this rewrites the file. */
    @Test
    void thePoliciesAreThoseThatAreDeclared() throws IOException {
        ObjectNode declared = PolicySchema.update(TEXT);
        if (Boolean.getBoolean("ripen.update")) {
            MAPPER.writerWithDefaultPrettyPrinter()
                    .writeValue(Path.of("..", "docs", "scenario.schema.json").toFile(), declared);
        }
        assertThat(TEXT.equals(declared))
                .as("the schema is up to date; run this test with -Dripen.update=true")
                .isTrue();
    }

    @Test
    void theSchemaTakesTheKeysThatTheReaderTakes() throws IOException {
        for (Path example : examples()) {
            ObjectNode root = tree(example);
            walk(example, root, root, "");
        }
        assertThat(compared).as("maps compared").isGreaterThan(30);
    }

    private void walk(Path example, ObjectNode root, JsonNode node, String pointer) {
        if (node instanceof ObjectNode map) {
            String place = root.path("system").asText()
                    + root.at("/arrivals/type").asText()
                    + pointer.replaceAll("classes/[^/]*", "classes/*");
            if (probed.add(place)) {
                compare(example, root, pointer, map);
                for (String type : map.has("type")
                        ? choices(
                                example, replaced(root, pointer, map.deepCopy().put("type", NONSENSE)))
                        : Set.<String>of()) {
                    compare(example, root, pointer, MAPPER.createObjectNode().put("type", type));
                }
            }
            map.properties().forEach(entry -> walk(example, root, entry.getValue(), pointer + "/" + entry.getKey()));
        } else {
            IntStream.range(0, node.size()).forEach(i -> walk(example, root, node.get(i), pointer + "/" + i));
        }
    }

    private void compare(Path example, ObjectNode root, String pointer, ObjectNode map) {
        Set<String> taken =
                choices(example, replaced(root, pointer, map.deepCopy().put(NONSENSE, 1)));
        if (taken.isEmpty() || pointer.matches(".*/policy/.*") || pointer.equals("/classes")) {
            // The map's keys are the user's own names.
            return;
        }
        ObjectNode crowded = map.deepCopy();
        Stream.concat(EVERY_KEY.stream(), taken.stream())
                .filter(key -> !map.has(key) && !key.equals("system"))
                .forEach(key -> crowded.put(key, 1));
        Set<String> allowed =
                crowded.propertyStream().map(Map.Entry::getKey).collect(Collectors.toCollection(TreeSet::new));
        SCHEMA.validate(replaced(root, pointer, crowded)).stream()
                .filter(error -> error.getType().equals("additionalProperties"))
                .filter(error -> error.getInstanceLocation().getNameCount()
                        == pointer.chars().filter(c -> c == '/').count())
                .map(ValidationMessage::getProperty)
                .forEach(allowed::remove);
        // These two keys choose which others there are.
        allowed.removeAll(Set.of("type", "system"));
        taken.removeAll(Set.of("type", "system"));
        assertThat(allowed)
                .as("%s at '%s' as %s", example, pointer, map.path("type"))
                .isEqualTo(taken);
        compared++;
    }

    /** The names that the reader offers in place of the nonsense; none if it complains of something else first. */
    private static Set<String> choices(Path example, JsonNode root) {
        try {
            ScenarioParser.read(
                            ConfigReader.read(root.toString(), "probe"),
                            new ParseContext(PolicyRegistry.builtIn(), example.getParent()))
                    .close();
        } catch (InputException e) {
            Matcher choices = Pattern.compile("'" + NONSENSE + "'.*the choices are (.*)\\. Did")
                    .matcher(e.getMessage());
            if (choices.find()) {
                return new TreeSet<>(List.of(choices.group(1).split(", ")));
            }
        }
        return Set.of();
    }

    private static JsonNode replaced(ObjectNode root, String pointer, ObjectNode map) {
        ObjectNode copy = root.deepCopy();
        ((ObjectNode) copy.at(pointer)).removeAll().setAll(map);
        return copy;
    }

    private static ObjectNode tree(Path example) {
        return MAPPER.valueToTree(ConfigReader.read(example).plain());
    }

    private static JsonNode read(Path file) {
        try {
            return MAPPER.readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
