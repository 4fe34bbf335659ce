package dev.ripen.bench;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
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

/**
 * Replays a large synthetic CSV in a small heap, from the command line to the report, and compares that with only
 * reading the file. The environment variable {@code RIPEN_BENCH_ROWS} sets a smaller size.
 */
final class TraceReplay implements Benchmark {
    private static final long ROWS = 20_000_000;
    private static final int ROUNDS = 3;
    private static final long EPOCH_MICROS = 1_700_000_000_000_000L;
    private static final double MEAN_MICROS = 1000;
    private static final double LOAD = 0.9;

    @Override
    public List<String> jvmOptions() {
        return List.of("-Xmx256m");
    }

    @Override
    public void run(Report report) throws IOException {
        long rows = Long.parseLong(System.getenv().getOrDefault("RIPEN_BENCH_ROWS", Long.toString(ROWS)));
        Path small = Files.createTempFile("ripen", ".csv");
        Path large = Files.createTempFile("ripen", ".csv");
        try {
            write(small, rows / 10);
            write(large, rows);
            read(small, rows / 10);
            replay(small);
            double[] reading = new double[ROUNDS];
            double[] replaying = new double[ROUNDS];
            double[] tenth = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                reading[round] = read(large, rows);
                replaying[round] = replay(large);
                tenth[round] = replay(small);
            }
            double read = ReferenceScenario.median(reading);
            double replayed = ReferenceScenario.median(replaying);
            report.line(
                    Formats.count(rows, "synthetic row") + " of id, class, arrival and service; fcfs at load " + LOAD);
            report.atMost("heap", (double) Runtime.getRuntime().maxMemory() / (1 << 20), 256, "MB");
            report.figure("FastCSV alone", (double) rows / read / 1e6, "million rows/s");
            report.figure("ripen replay", (double) rows / replayed / 1e6, "million rows/s");
            report.atLeast("replay's rate over FastCSV's", read / replayed, 0.5, "");
            report.atMost("time for ten times the rows", replayed / ReferenceScenario.median(tenth), 12, "times");
        } finally {
            Files.delete(small);
            Files.delete(large);
        }
    }

    private static void write(Path file, long rows) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,class,arrival,service\n");
            long time = EPOCH_MICROS;
            for (long row = 1; row <= rows; row++) {
                long service = Math.round(MEAN_MICROS * random.nextExponential());
                out.write(row + (random.nextInt(4) == 0 ? ",gold," : ",bulk,") + seconds(time) + "," + seconds(service)
                        + "\n");
                time += Math.round(MEAN_MICROS / LOAD * random.nextExponential());
            }
        }
    }

    private static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).toPlainString();
    }

    private static double read(Path file, long rows) throws IOException {
        long began = System.nanoTime();
        long fields = 0;
        try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(file)) {
            for (CsvRecord record : records) {
                fields += record.getFieldCount();
            }
        }
        if (fields != 4 * (rows + 1)) {
            throw new IllegalStateException("the library read " + fields + " fields");
        }
        return (double) (System.nanoTime() - began) / 1e9;
    }

    private static double replay(Path file) {
        long began = System.nanoTime();
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        if (RootCommand.execute(new String[] {"replay", file.toString(), "--policy", "fcfs"}, out, out) != 0) {
            throw new IllegalStateException(text.toString());
        }
        return (double) (System.nanoTime() - began) / 1e9;
    }
}
