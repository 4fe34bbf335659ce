package dev.ripen.traces.internal.format;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.ripen.traces.internal.io.Cells;
import dev.ripen.traces.internal.trace.TraceFormat;
import dev.ripen.traces.internal.trace.TraceSink;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** CSV with a header that names {@code arrival} and {@code service}, and perhaps {@code class}, {@code id} and {@code owner}. */
final class NativeCsvFormat implements TraceFormat {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public boolean recognises(List<String> head) {
        return !head.isEmpty() && head.get(0).contains(",");
    }

    @Override
    public void read(BufferedReader text, TraceSink sink) throws IOException {
        long line = 0;
        try (CsvReader<CsvRecord> rows = CsvReader.builder()
                .allowExtraFields(true)
                .allowMissingFields(true)
                .ofCsvRecord(text)) {
            List<String> header = List.of();
            for (CsvRecord row : rows) {
                line = row.getStartingLineNumber();
                if (header.isEmpty()) {
                    header = header(row, sink);
                } else if (sink.full()) {
                    return;
                } else {
                    readJob(row, header, sink);
                }
            }
        } catch (CsvParseException e) {
            throw sink.error(line + 1, "this is not valid CSV; check its quotes");
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static List<String> header(CsvRecord row, TraceSink sink) {
        List<String> names = row.getFields().stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        for (String needed : List.of("arrival", "service")) {
            if (!names.contains(needed)) {
                throw sink.error(row.getStartingLineNumber(), "the header has no column '" + needed + "'; name one so");
            }
        }
        return names;
    }

    private static void readJob(CsvRecord row, List<String> header, TraceSink sink) {
        long line = row.getStartingLineNumber();
        if (row.getFieldCount() != header.size()) {
            throw sink.error(
                    line,
                    "the header has " + header.size() + " fields, but this row has " + row.getFieldCount()
                            + "; mend or remove it");
        }
        BigDecimal service = sink.seconds(line, "service", row.getField(header.indexOf("service")));
        if (service.signum() < 0) {
            throw sink.error(line, "service is negative; mend or remove the row");
        }
        sink.job(
                line,
                sink.seconds(line, "arrival", row.getField(header.indexOf("arrival"))),
                service.doubleValue(),
                Objects.requireNonNullElse(text(row, header.indexOf("class")), TraceSink.DEFAULT_CLASS),
                text(row, header.indexOf("id")),
                text(row, header.indexOf("owner")));
    }

    private static @Nullable String text(CsvRecord row, int column) {
        return column < 0 || row.getField(column).isBlank()
                ? null
                : Cells.unguard(row.getField(column).strip());
    }
}
