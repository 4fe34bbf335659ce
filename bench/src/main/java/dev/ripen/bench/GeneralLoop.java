package dev.ripen.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs that the fast loop cannot take, against the same runs of another build, whose {@code ripen.jar} the environment
 * variable {@code RIPEN_BENCH_BASELINE} names. The two take turns, and each time is the engine's own, as the least of three.
 */
final class GeneralLoop implements Benchmark {
    private static final int ROUNDS = 3;
    private static final String OPEN = "arrivals={type: poisson, load: 0.9}";

    @Override
    public void run(Report report) throws IOException, InterruptedException {
        String baseline = System.getenv("RIPEN_BENCH_BASELINE");
        if (baseline == null) {
            report.line("skipped: set RIPEN_BENCH_BASELINE to the ripen.jar of another build");
            return;
        }
        compare(report, baseline, "closed, preemptive proportional", "policy.preemptive=true");
        compare(report, baseline, "open, fcfs with 100 places", OPEN, "buffer=100", "policy=fcfs");
        compare(report, baseline, "open, srpt", OPEN, "buffer=null", "policy=srpt");
        compare(report, baseline, "open, sjf on 4 servers", OPEN, "buffer=null", "policy=sjf", "servers=4");
    }

    private static void compare(Report report, String baseline, String what, String... changes)
            throws IOException, InterruptedException {
        Path file = Files.writeString(Files.createTempFile("ripen", ".yaml"), ReferenceScenario.CLOSED);
        file.toFile().deleteOnExit();
        Path json = Files.createTempFile("ripen", ".json");
        json.toFile().deleteOnExit();
        List<String> args = new ArrayList<>(List.of(
                "run",
                file.toString(),
                "--engine",
                "virtual",
                "--set",
                "run.jobs=20000000",
                "--json",
                json.toString()));
        Arrays.stream(changes).forEach(change -> args.addAll(List.of("--set", change)));
        double ours = Double.POSITIVE_INFINITY;
        double theirs = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            Launch.seconds(args);
            ours = Math.min(ours, elapsed(json));
            Launch.seconds(baseline, args);
            theirs = Math.min(theirs, elapsed(json));
        }
        // A release may be 5% slower than the last.
        report.atLeast(what + ", against the baseline", theirs / ours, 0.95, "times");
    }

    private static double elapsed(Path result) throws IOException {
        return new ObjectMapper()
                .readTree(result.toFile())
                .at("/runs/0/elapsed")
                .asDouble();
    }
}
