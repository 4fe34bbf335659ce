package dev.ripen.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.traces.internal.io.Remedy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The manual's tables of flags, policies, keys and formats agree with the declarations. */
class ReferencePagesTest {
    private static final Path DOCS = Path.of("..", "docs");
    private static final Path REFERENCE = DOCS.resolve("reference");

    /** With {@code -Dripen.update=true} this rewrites the page. */
    @Test
    void thePageOfFlagsIsGenerated() throws IOException {
        StringBuilder page = new StringBuilder(
                "# Flags\n\nThis page is generated from the same declarations as `--help`. Flags are grouped by the commands that take them.\n");
        commandsByRow().entrySet().stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getValue,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.joining())))
                .forEach((commands, rows) -> page.append(
                        "\n## " + String.join(", ", commands) + "\n\n| Flag | Meaning |\n|---|---|\n" + rows));
        if (Boolean.getBoolean("ripen.update")) {
            Files.writeString(REFERENCE.resolve("flags.md"), page);
        }
        assertThat(REFERENCE.resolve("flags.md"))
                .as("run this test with -Dripen.update=true")
                .hasContent(page.toString());
    }

    @Test
    void everyFlagThatTheManualNamesExists() {
        String known = String.join("", commandsByRow().keySet()) + "`--help` `--version`";
        // Lines that run other programs have flags of their own.
        Pattern foreign = Pattern.compile("sacct|scontrol|perf |trace-cmd|spark");
        Set<String> named = manual().lines()
                .filter(foreign.asPredicate().negate())
                .flatMap(line -> Pattern.compile("(?<![\\w-])--[a-z][a-z-]*")
                        .matcher(line)
                        .results())
                .map(found -> found.group())
                .collect(Collectors.toSet());
        assertThat(named)
                .isNotEmpty()
                .filteredOn(flag ->
                        !Pattern.compile("`" + flag + "[ `]").matcher(known).find())
                .isEmpty();
    }

    @Test
    void theTableOfPoliciesHasEachWithItsKeys() {
        List<String> rows = Assertions.linesOf(REFERENCE.resolve("policies.md"));
        for (PolicyType type : PolicyRegistry.builtIn().types()) {
            String keys = rows.stream()
                    .map(row -> row.split("\\|"))
                    .filter(cells -> cells.length > 3 && cells[1].contains("`" + type.name() + "`"))
                    .map(cells -> cells[2])
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(type.name() + " has no row"));
            Matcher link = Pattern.compile("\\((\\w+\\.md)").matcher(keys);
            if (link.find()) {
                assertThat(type.keys().keySet())
                        .allSatisfy(key -> assertThat(Assertions.contentOf(
                                                REFERENCE.resolve(link.group(1)).toFile())
                                        .contains("`" + key + "`"))
                                .as("%s of %s", key, type.name())
                                .isTrue());
            } else {
                assertThat(Pattern.compile("`([\\w-]+)`")
                                .matcher(keys)
                                .results()
                                .map(found -> found.group(1)))
                        .as(type.name())
                        .containsExactlyInAnyOrderElementsOf(type.keys().keySet());
            }
        }
    }

    /** SchemaTest holds the schema to the keys that the reader takes. */
    @Test
    void everyKeyOfAScenarioIsInTheManual() throws IOException {
        String manual = manual();
        assertThat(new ObjectMapper()
                        .readTree(DOCS.resolve("scenario.schema.json").toFile()).findValues("properties").stream()
                                .flatMap(properties ->
                                        properties.propertyStream().map(Map.Entry::getKey))
                                .distinct()
                                .filter(key -> !Pattern.compile("`(--|\\w+\\.)?" + Pattern.quote(key) + "[` :]")
                                        .matcher(manual)
                                        .find()))
                .isEmpty();
    }

    private static String manual() {
        try (Stream<Path> files = Files.walk(DOCS)) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .map(file -> Assertions.contentOf(file.toFile()))
                    .collect(Collectors.joining("\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, List<String>> commandsByRow() {
        Map<String, List<String>> commands = new LinkedHashMap<>();
        collect(RootCommand.commandLine(name -> true), commands);
        return commands;
    }

    private static void collect(CommandLine command, Map<String, List<String>> commands) {
        String name = command.getCommandSpec().qualifiedName().replaceFirst("^ripen ", "");
        for (OptionSpec option : command.getCommandSpec().options()) {
            if (!option.usageHelp() && !option.versionHelp() && !option.hidden()) {
                commands.computeIfAbsent(row(option), row -> new ArrayList<>()).add(name);
            }
        }
        command.getSubcommands().values().forEach(subcommand -> collect(subcommand, commands));
    }

    private static String row(OptionSpec option) {
        String value = option.arity().max() == 0
                ? ""
                : " " + option.paramLabel() + (option.arity().max() > 1 ? "..." : "");
        return "| `" + option.longestName() + value.replace("|", "\\|") + "` | "
                + String.join(" ", option.description()).replace("|", "\\|") + " |\n";
    }

    @Test
    void everyRemedyIsAFlag() {
        String page = Assertions.contentOf(REFERENCE.resolve("flags.md").toFile());
        // The runner of sweeps is chosen by the Spark launcher, so its flag is hidden.
        assertThat(EnumSet.complementOf(EnumSet.of(Remedy.RUNNER)))
                .allMatch(flag -> page.contains("`" + flag + " ") || page.contains("`" + flag + "`"));
    }
}
