package dev.ripen.bench;

import dev.ripen.cli.internal.command.RootCommand;
import dev.ripen.cli.internal.report.Formats;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;

/**
 * Reads large synthetic logs in a small heap, and compares the time for ten times the lines. The environment variable
 * {@code RIPEN_BENCH_ROWS} sets a smaller size.
 */
final class LogReading implements Benchmark {
    private static final long LINES = 10_000_000;
    private static final long EPOCH_MILLIS = 1_741_255_200_000L;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx256m");
    }

    @Override
    public void run(Report report) throws IOException {
        long lines = Long.parseLong(System.getenv().getOrDefault("RIPEN_BENCH_ROWS", Long.toString(LINES)));
        report.line(Formats.count(lines, "synthetic line") + ", out of order of arrival");
        report.atMost("heap", (double) Runtime.getRuntime().maxMemory() / (1 << 20), 256, "MB");
        measure(
                report,
                "nginx",
                lines,
                (end, took) ->
                        "192.0.2.1 - - [06/Mar/2025:10:00:00 +0000] \"GET /search?q=a HTTP/1.1\" 200 512 \"-\" \"bench\" "
                                + took + " " + end);
        measure(
                report,
                "JSON Lines",
                lines,
                (end, took) -> "{\"end\":" + end + ",\"service\":" + took + ",\"class\":\"gold\"}");
    }

    private static void measure(Report report, String name, long lines, BinaryOperator<String> line)
            throws IOException {
        read(lines / 50, line);
        double tenth = read(lines / 10, line);
        double whole = read(lines, line);
        report.figure(name, (double) lines / whole / 1e6, "million lines/s");
        report.atMost(name + ", time for ten times the lines", whole / tenth, 12, "times");
    }

    /** The seconds that it takes to read a log of so many lines. */
    private static double read(long lines, BinaryOperator<String> line) throws IOException {
        Path file = Files.createTempFile("ripen", ".log");
        try {
            SplittableRandom random = new SplittableRandom(1);
            try (Writer out = Files.newBufferedWriter(file)) {
                for (long row = 0; row < lines; row++) {
                    out.write(line.apply(seconds(EPOCH_MILLIS + 20 * row), seconds(random.nextInt(1, 36))) + "\n");
                }
            }
            long began = System.nanoTime();
            StringWriter text = new StringWriter();
            PrintWriter out = new PrintWriter(text);
            if (RootCommand.execute(new String[] {"trace", "info", file.toString()}, out, out) != 0
                    || !text.toString().contains(Formats.count(lines, "job"))) {
                throw new IllegalStateException(text.toString());
            }
            return (double) (System.nanoTime() - began) / 1e9;
        } finally {
            Files.delete(file);
        }
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
