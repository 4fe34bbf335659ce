package dev.ripen.cli.internal.report;

import dev.ripen.emulator.internal.record.HistogramSnapshot;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.scenario.internal.run.ObservedRun;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.HistogramIterationValue;
import org.HdrHistogram.HistogramLogWriter;

/**
 * Runs as an HdrHistogram interval log: for each stretch of a run, one histogram of nanoseconds per class and quantity,
 * tagged as in {@code wait.gold}. Intervals are in scenario time.
 */
public final class HistogramLog {
    private static final double NANOS = 1e9;
    private static final double MAX_NANOS = 0x1p61;

    private HistogramLog() {}

    public static void write(List<ObservedRun> runs, Writer out) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        HistogramLogWriter log = new HistogramLogWriter(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        log.outputLogFormatVersion();
        log.outputComment("Values are nanoseconds, and Interval_Max is in milliseconds. Times are scenario seconds.");
        log.outputLegend();
        for (ObservedRun run : runs) {
            Measurements measured = run.result().outcome().measurements();
            double start = 0;
            for (int i = 0; i < measured.segments().size(); i++) {
                double end = measured.cells()
                        .get(Math.min(measured.cells().size(), (i + 1) * Measurements.CELLS_PER_SEGMENT) - 1)
                        .end();
                for (int classIndex = 0; classIndex < measured.classes().size(); classIndex++) {
                    for (Quantity quantity : List.of(Quantity.WAIT, Quantity.RESPONSE)) {
                        HistogramSnapshot readings = measured.segments()
                                .get(i)
                                .classes()
                                .get(classIndex)
                                .of(quantity);
                        if (readings.count() > 0) {
                            Histogram histogram = inNanos(readings);
                            histogram.setTag(tag((run.label().isEmpty() ? "" : run.label() + ".") + quantity.key() + "."
                                    + measured.classes().get(classIndex)));
                            log.outputIntervalHistogram(start, end, histogram);
                        }
                    }
                }
                out.write(bytes.toString(StandardCharsets.UTF_8));
                bytes.reset();
                start = end;
            }
        }
        out.write(bytes.toString(StandardCharsets.UTF_8));
    }

    private static Histogram inNanos(HistogramSnapshot readings) {
        Histogram nanos = new Histogram(3);
        Histogram recorded = HistogramSnapshot.histogram(List.of(readings));
        for (HistogramIterationValue bucket : recorded.recordedValues()) {
            double seconds = (double) recorded.medianEquivalentValue(bucket.getValueIteratedTo()) * readings.unit();
            nanos.recordValueWithCount(
                    Math.round(Math.min(MAX_NANOS, Math.min(readings.max(), seconds) * NANOS)),
                    bucket.getCountAtValueIteratedTo());
        }
        return nanos;
    }

    /** A tag may hold no comma or blank, so it is encoded as in a URL. */
    private static String tag(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
