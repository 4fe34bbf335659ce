package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's Java compiles and runs, and its links lead somewhere. */
class ManualTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/reference/executor.md",
                "docs/reference/limiter.md",
                "docs/reference/library.md",
                "docs/guides/service.md",
                "docs/guides/policy.md"
            })
    @Tag("slow")
    void theJavaRuns(String page) throws Exception {
        List<String> snippets = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(snippets).isNotEmpty();
        for (String snippet : snippets) {
            Javac.runSnippet(snippet, folder);
        }
    }

    @Test
    void everyLinkLeadsToAFileAndEveryPageIsInTheReadme() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                assertThat(page.endsWith("README.md")
                                || readme.contains(
                                        ROOT.relativize(page).toString().replace('\\', '/')))
                        .as("%s is listed", page)
                        .isTrue();
                Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> {
                            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                            assertThat(target).exists();
                            if (link.group(2) != null) {
                                assertThat(anchors(target))
                                        .as("%s in %s", link.group(), page)
                                        .contains(link.group(2));
                            }
                        });
            }
        }
    }

    private static List<String> anchors(Path page) {
        return Assertions.linesOf(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.replaceAll("[^\\w -]", "")
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replace(' ', '-'))
                .toList();
    }
}
