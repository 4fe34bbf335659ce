package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A page as headless Chromium left it.
 *
 * @param main the markup of the page's main element, after its scripts ran
 * @param console what the page logged, which includes each request that its security policy stopped
 */
record Browser(String main, List<String> console) {
    /** Opens a page. The calling test is skipped where there is no browser. */
    static Browser open(Path page) throws IOException, InterruptedException {
        Optional<Path> program = Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "google-chrome").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(program.isPresent(), "no Chromium on the PATH");
        Path dom = page.resolveSibling("dom.txt");
        Path log = page.resolveSibling("log.txt");
        List<String> command = new ArrayList<>(List.of(
                program.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile"),
                "--enable-logging=stderr",
                "--window-size=1200,900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertThat(browser.waitFor()).isZero();
        } finally {
            browser.destroyForcibly();
        }
        String markup = Files.readString(dom);
        return new Browser(
                markup.substring(markup.indexOf("<main>"), markup.indexOf("</main>")),
                Files.readAllLines(log).stream()
                        .filter(line -> line.contains(":CONSOLE"))
                        .toList());
    }

    /** The number of charts in which something was drawn. */
    long charts() {
        return Pattern.compile("<svg.*?</svg>", Pattern.DOTALL)
                .matcher(main)
                .results()
                .filter(svg -> svg.group().contains("<path") && svg.group().contains("<text"))
                .count();
    }
}
