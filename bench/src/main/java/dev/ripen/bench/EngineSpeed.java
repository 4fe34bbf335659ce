package dev.ripen.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ripen.cli.internal.command.RootCommand;
import dev.ripen.cli.internal.report.Formats;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * Whole runs of {@code ripen run --engine virtual --json -}, with histograms, statistics and checks, beside SSJ and a
 * bare loop. The three take turns, and each rate is the median of five rounds.
 */
final class EngineSpeed implements Benchmark {
    private static final long JOBS = 20_000_000;
    private static final int ROUNDS = 5;

    private final String scenario;
    private final LongToDoubleFunction peer;
    private final LongToDoubleFunction floor;

    private EngineSpeed(String scenario, LongToDoubleFunction peer, LongToDoubleFunction floor) {
        this.scenario = scenario;
        this.peer = peer;
        this.floor = floor;
    }

    static EngineSpeed closed() {
        return new EngineSpeed(ReferenceScenario.CLOSED, SsjQueue::closed, BareLoop::closed);
    }

    static EngineSpeed fcfs() {
        String open =
                "{arrivals: {type: poisson, load: 0.9}, classes: {c1: {service: {type: exponential, mean: 1}}}, policy: fcfs}";
        return new EngineSpeed(open, SsjQueue::open, BareLoop::open);
    }

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx64m");
    }

    @Override
    public void run(Report report) throws IOException {
        Path file = Files.writeString(Files.createTempFile("ripen", ".yaml"), scenario);
        file.toFile().deleteOnExit();
        List<LongToDoubleFunction> subjects = List.of(jobs -> ripen(file, jobs), peer, floor);
        double[][] rates = new double[subjects.size()][ROUNDS];
        double[] waits = new double[subjects.size()];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < subjects.size(); i++) {
                long began = System.nanoTime();
                waits[i] = subjects.get(i).applyAsDouble(JOBS);
                rates[i][round] = JOBS * 1e3 / (double) (System.nanoTime() - began);
            }
        }
        List<String> names = List.of("Ripen", "SSJ", "the bare loop");
        for (int i = 0; i < names.size(); i++) {
            report.figure(
                    names.get(i) + " (first class's mean wait " + Formats.number(waits[i]) + ")",
                    ReferenceScenario.median(rates[i]),
                    "million jobs/s");
        }
        report.figure(
                "Ripen against SSJ", ReferenceScenario.median(rates[0]) / ReferenceScenario.median(rates[1]), "times");
        long extra = allocated(file, 5 * JOBS) - allocated(file, JOBS);
        report.atMost(
                "allocation per further job, from 20 to 100 million in a 64 MB heap",
                (double) extra / (4.0 * JOBS),
                0.1,
                "bytes");
    }

    private static long allocated(Path file, long jobs) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        ripen(file, jobs);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private static double ripen(Path file, long jobs) {
        StringWriter out = new StringWriter();
        String[] args = {"run", file.toString(), "--engine", "virtual", "--set", "run.jobs=" + jobs, "--json", "-"};
        if (RootCommand.execute(args, new PrintWriter(out), new PrintWriter(out)) != 0) {
            throw new IllegalStateException(out.toString());
        }
        try {
            return new ObjectMapper()
                    .readTree(out.toString())
                    .at("/runs/0/classes/c1/wait/mean")
                    .asDouble();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
