package dev.ripen.bench;

import dev.ripen.cli.internal.command.RootCommand;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/**
 * Replays whole public logs of clusters, in a small heap. The environment variable {@code RIPEN_BENCH_LOGS} names the folder
 * that holds the logs of CTC and RICC, from the Parallel Workloads Archive.
 */
final class BackfillSpeed implements Benchmark {
    private static final String CTC = "CTC-SP2-pyss-easy.swf.gz";
    private static final String RICC = "RICC-2010-2.swf.gz";
    private static final String SLURM =
            "{type: slurm, weight-age: 1000, weight-job-size: 1000, weight-fairshare: 1000}";
    private static final int RICC_JOBS = 447_794;
    private static final int WARM_UP = 4;
    private static final int ROUNDS = 5;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx512m");
    }

    @Override
    public void run(Report report) {
        Path folder = Path.of(System.getenv().getOrDefault("RIPEN_BENCH_LOGS", "../shared/batch/data"));
        if (!Files.exists(folder.resolve(CTC)) || !Files.exists(folder.resolve(RICC))) {
            report.line("Not run: set RIPEN_BENCH_LOGS to a folder that holds " + CTC + " and " + RICC + ".");
            return;
        }
        report.line("Each figure is of the whole command, from reading the log to the report, in a warm JVM.");
        report.atMost("heap", (double) Runtime.getRuntime().maxMemory() / (1 << 20), 512, "MB");
        Path ctc = folder.resolve(CTC);
        double easy = median(ctc, "easy", "fcfs");
        report.atLeast("CTC, EASY, fcfs", easy, 200_000, "jobs/s");
        report.figure("CTC, no backfilling, fcfs", median(ctc, "none", "fcfs") / easy, "times that rate");
        report.figure("CTC, conservative, fcfs", median(ctc, "conservative", "fcfs") / easy, "times that rate");
        report.figure("CTC, EASY, slurm with fair share", median(ctc, "easy", SLURM) / easy, "times that rate");
        report.figure("RICC, EASY, fcfs", rate(folder.resolve(RICC), "easy", "fcfs"), "jobs/s");
        report.atMost(
                "RICC, conservative, fcfs", RICC_JOBS / rate(folder.resolve(RICC), "conservative", "fcfs"), 20, "s");
    }

    private static double median(Path log, String backfill, String policy) {
        return ReferenceScenario.median(DoubleStream.generate(() -> rate(log, backfill, policy))
                .skip(WARM_UP)
                .limit(ROUNDS)
                .toArray());
    }

    private static double rate(Path log, String backfill, String policy) {
        String[] command = {"replay", log.toString(), "--backfill", backfill, "--policy", policy};
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        long began = System.nanoTime();
        int status = RootCommand.execute(command, out, out);
        double seconds = (double) (System.nanoTime() - began) / 1e9;
        Matcher completed = Pattern.compile("([\\d,]+)\\s+jobs\\s+completed").matcher(text.toString());
        if (status != 0 || !completed.find()) {
            throw new IllegalStateException(text.toString());
        }
        return Long.parseLong(completed.group(1).replace(",", "")) / seconds;
    }
}
