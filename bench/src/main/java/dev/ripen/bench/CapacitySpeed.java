package dev.ripen.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** How long the whole {@code capacity} command takes on a synthetic day of a million jobs. */
final class CapacitySpeed implements Benchmark {
    private static final int JOBS = 1_000_000;

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        Path trace = Files.createTempFile("ripen-day", ".csv");
        try {
            Random random = new Random(1);
            try (Writer out = Files.newBufferedWriter(trace)) {
                out.write("arrival,service,class\n");
                double time = 0;
                for (int i = 0; i < JOBS; i++) {
                    time += random.nextExponential()
                            * 86_400
                            / JOBS
                            / (1 - 0.7 * Math.cos(2 * Math.PI * time / 86_400));
                    out.write(String.format(
                            Locale.ROOT,
                            "%.3f,%.3f,%s\n",
                            time,
                            4 * random.nextExponential(),
                            i % 4 == 0 ? "gold" : "bulk"));
                }
            }
            report.atMost(
                    "capacity on a million jobs",
                    Launch.seconds(
                            List.of("capacity", "--trace", trace.toString(), "--target", "wait.p95(gold) <= 200ms")),
                    15,
                    "s");
        } finally {
            Files.delete(trace);
        }
    }
}
