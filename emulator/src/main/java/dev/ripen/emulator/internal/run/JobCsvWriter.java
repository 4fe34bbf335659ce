package dev.ripen.emulator.internal.run;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.io.CsvFormulaEscaper;
import dev.ripen.traces.internal.io.ExternalSorter;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;

/** Collects every job of a run, in bounded memory, and writes them in order of arrival as a CSV trace. */
public final class JobCsvWriter implements Consumer<JobRecord>, AutoCloseable {
    private static final List<String> COLUMNS = List.of(
            "id", "class", "arrival", "service", "start", "finish", "preemptions", "outcome", "width", "estimate");

    private record JobRow(
            long id,
            String label,
            String owner,
            int classIndex,
            int preemptions,
            int width,
            double estimate,
            String outcome,
            double origin,
            double arrival,
            double service,
            double start,
            double finish) {}

    private static final ExternalSorter.Codec<JobRow> CODEC = new ExternalSorter.Codec<>() {
        @Override
        public void write(JobRow row, DataOutput out) throws IOException {
            out.writeLong(row.id);
            out.writeUTF(row.label);
            out.writeUTF(row.owner);
            out.writeInt(row.classIndex);
            out.writeInt(row.preemptions);
            out.writeInt(row.width);
            out.writeDouble(row.estimate);
            out.writeUTF(row.outcome);
            for (double time : new double[] {row.origin, row.arrival, row.service, row.start, row.finish}) {
                out.writeDouble(time);
            }
        }

        @Override
        public JobRow read(DataInput in) throws IOException {
            return new JobRow(
                    in.readLong(),
                    in.readUTF(),
                    in.readUTF(),
                    in.readInt(),
                    in.readInt(),
                    in.readInt(),
                    in.readDouble(),
                    in.readUTF(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble());
        }
    };

    private final ExternalSorter<JobRow> rows = new ExternalSorter<>(Comparator.comparingLong(JobRow::id), CODEC);

    @Override
    public void accept(JobRecord job) {
        rows.add(new JobRow(
                job.id,
                Objects.requireNonNullElse(job.label, ""),
                Objects.requireNonNullElse(job.owner, ""),
                job.classIndex,
                job.preemptions,
                job.width,
                job.estimate,
                job.abandoned ? "abandoned" : job.status.name().toLowerCase(Locale.ROOT),
                job.origin,
                job.arrival,
                job.service,
                job.start,
                job.status == JobRecord.Status.COMPLETED ? job.finish : Double.NaN));
    }

    /** Writes the jobs, with their widths and estimates if they are {@code wide}. A time that never came is an empty cell. */
    public void writeTo(Writer out, List<String> classes, boolean wide) throws IOException {
        rows.finish();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        int columns = wide ? COLUMNS.size() : COLUMNS.indexOf("width");
        csv.writeRecord(COLUMNS.subList(0, columns));
        try (ExternalSorter.Cursor<JobRow> cursor = rows.read()) {
            for (JobRow row = cursor.next(); row != null; row = cursor.next()) {
                csv.writeRecord(List.of(
                                row.label.isEmpty() ? Long.toString(row.id + 1) : CsvFormulaEscaper.guard(row.label),
                                CsvFormulaEscaper.guard(classes.get(row.classIndex)),
                                seconds(row.origin, row.arrival),
                                seconds(0, row.service),
                                seconds(row.origin, row.start),
                                seconds(row.origin, row.finish),
                                Integer.toString(row.preemptions),
                                row.outcome,
                                Integer.toString(row.width),
                                wide ? seconds(0, row.estimate) : "")
                        .subList(0, columns));
            }
        }
        csv.flush();
    }

    private static String seconds(double origin, double time) {
        return Double.isNaN(time)
                ? ""
                : BigDecimal.valueOf(origin)
                        .add(BigDecimal.valueOf(time))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    @Override
    public void close() {
        rows.close();
    }
}
