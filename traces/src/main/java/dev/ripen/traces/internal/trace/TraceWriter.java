package dev.ripen.traces.internal.trace;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ripen.traces.internal.io.CsvFormulaEscaper;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a trace as native CSV, which reads back as the same jobs. */
public final class TraceWriter {
    /** The columns that only some traces have. */
    public static final String WAIT = "recorded_wait";

    public static final String SLEEP = "after_sleep";
    public static final String NICE = "nice";

    private TraceWriter() {}

    public static void write(Trace trace, Writer out) throws IOException {
        List<String> header = new ArrayList<>(List.of("arrival", "service", "class", "id", "owner"));
        if (trace.recorded().hasWaits() || trace.ofTasks()) {
            header.add(WAIT);
        }
        if (trace.ofTasks()) {
            header.addAll(List.of(SLEEP, NICE));
        }
        int usual = header.size();
        ClusterSummary cluster = trace.summary().cluster();
        if (cluster != null) {
            header.addAll(List.of("width", "estimate"));
        }
        boolean cpu = trace.recorded().withCpuTime() > 0;
        if (cpu) {
            header.add("cpu");
        }
        List<String> classes = trace.summary().classNames();
        int[] nice =
                IntStream.range(0, classes.size()).map(trace.recorded()::nice).toArray();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(header);
        trace.forEach((time, job) -> {
            List<String> cells = new ArrayList<>(List.of(
                            time.exact().toPlainString(),
                            seconds(job.service()),
                            text(classes.get(job.classIndex())),
                            text(job.id()),
                            text(job.owner()),
                            seconds(job.waited()),
                            seconds(job.sleep()),
                            Integer.toString(nice[job.classIndex()]))
                    .subList(0, usual));
            if (cluster != null) {
                cells.add(Integer.toString(job.request().width()));
                cells.add(seconds(job.request().estimate()));
            }
            if (cpu) {
                cells.add(seconds(job.use().time()));
            }
            csv.writeRecord(cells);
        });
        csv.flush();
    }

    private static String text(@Nullable String text) {
        return text == null ? "" : CsvFormulaEscaper.guard(text);
    }

    private static String seconds(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return digits.scale() > 30 ? digits.toString() : digits.toPlainString();
    }
}
