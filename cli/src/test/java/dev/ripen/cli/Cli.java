package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.cli.internal.command.RootCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** One use of the command line, in this process. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = RootCommand.execute(
                Arrays.stream(args).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a command that must succeed with {@code --json -}, and parses all that it prints. */
    public static JsonNode json(Object... args) {
        Cli cli =
                run(Stream.concat(Arrays.stream(args), Stream.of("--json", "-")).toArray());
        assertThat(cli.status).as(cli.err + cli.out).isZero();
        return cli.json();
    }

    public static Path example(String name) {
        return Path.of("..", "examples", name);
    }

    /** A public trace. The calling test is skipped where the folder of traces is not given. */
    public static Path publicTrace(String name) {
        String folder = System.getProperty("ripen.traces", "");
        assumeTrue(!folder.isEmpty(), "-Dripen.traces is not set");
        return Path.of(folder, name);
    }

    /** A file of the shared inputs. The calling test is skipped where their folder is not given. */
    public static Path shared(String name) {
        String folder = System.getProperty("ripen.shared", "");
        assumeTrue(!folder.isEmpty(), "-Dripen.shared is not set");
        return Path.of(folder, name);
    }

    public static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonNode json() {
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts that the input was refused, with no stack trace and a message that holds each of these. */
    public void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
        assertThat(out).isEmpty();
    }
}
