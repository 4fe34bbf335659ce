package dev.ripen.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.cli.internal.command.RootCommand;
import dev.ripen.policies.PolicyType;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Submits the packaged jar as a user would, with nothing but Spark on the class path. */
class SparkSweepTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals: {type: poisson, load: 0.8}\nclasses: {one: {service: {type: exponential, mean: 1ms}}}",
                "arrivals: {type: trace, file: 'my jobs #1.csv'}"
            })
    void sparkGivesTheFiguresOfASweepInProcess(String jobs) throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        Files.writeString(
                folder.resolve("my jobs #1.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(i -> (i + random.nextDouble()) + "," + 1.8 * random.nextDouble() + ",c" + i % 2)
                        .collect(Collectors.joining("\n", "arrival,service,class\n", "\n")));
        Path scenario = Files.writeString(
                folder.resolve("sweep.yaml"), jobs + "\nsweep: {vary: {policy: [fcfs, last-first]}, replications: 2}");
        List<String> args = List.of(scenario.toString(), "--plugin", plugin().toString());

        StringWriter messages = new StringWriter();
        int status = RootCommand.execute(
                Stream.of(List.of("sweep"), args, outputs("local"))
                        .flatMap(List::stream)
                        .toArray(String[]::new),
                new PrintWriter(messages),
                new PrintWriter(messages));
        assertThat(status).as(messages.toString()).isZero();
        submit(Stream.concat(args.stream(), outputs("spark").stream()).toList());

        assertThat(folder.resolve("spark.csv")).hasSameTextualContentAs(folder.resolve("local.csv"));
        assertThat(figures("spark.json"))
                .isEqualTo(figures("local.json"))
                .anyMatch(line -> line.contains("last-first"));
    }

    private List<String> outputs(String name) {
        return List.of(
                "--json",
                folder.resolve(name + ".json").toString(),
                "--csv",
                folder.resolve(name + ".csv").toString());
    }

    private List<String> figures(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .filter(line -> Stream.of("\"elapsed\"", "\"version\"").noneMatch(line::contains))
                .toList();
    }

    private void submit(List<String> args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Files.readString(Path.of("target", "classpath")).strip(),
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local[2]",
                Path.of("target", "ripen-spark.jar").toString()));
        command.addAll(args);
        Path log = folder.resolve("log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
        Process process = builder.start();
        try {
            int status = process.waitFor();
            assertThat(status).as(Files.readString(log)).isZero();
            assertThat(log).content().contains("Running Spark");
        } finally {
            process.destroyForcibly();
        }
    }

    private Path plugin() throws IOException {
        Path jar = folder.resolve("plugin.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type : List.of(LastFirst.class, LastFirst.Stack.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                Files.copy(Path.of("target", "test-classes", name), out);
            }
            out.putNextEntry(new JarEntry("META-INF/services/" + PolicyType.class.getName()));
            out.write(LastFirst.class.getName().getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }
}
