package dev.ripen.traces.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Lines;
import dev.ripen.traces.internal.io.Unpacked;
import dev.ripen.traces.internal.trace.BadRow;
import dev.ripen.traces.internal.trace.TraceSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Runs the CSV parser over the rows of a sheet, into one reused {@link Row}. */
final class CsvRows extends CsvCallbackHandler<Row> {
    /** Programs that part fields with a bar do not quote them, so a quote there is only text. */
    private static final char NO_QUOTE = '\uffff';

    private final Sheet sheet;
    private final TraceSink sink;
    private final Consumer<Row> reader;
    private final Row row = new Row();
    private long line;
    private boolean swallowedRows;

    CsvRows(Sheet sheet, TraceSink sink, Consumer<Row> reader) {
        this.sheet = sheet;
        this.sink = sink;
        this.reader = reader;
    }

    void read(Lines text) throws IOException {
        // The parser's slower mode is needed only where blanks stand between a separator and a quote.
        boolean padded = text.head().stream().anyMatch(first -> first.contains(sheet.separator() + " \""));
        try {
            Iterator<Row> rows = CsvReader.builder()
                    .fieldSeparator(sheet.separator())
                    .quoteCharacter(sheet.separator() == '|' && !quotesItsHeader(text) ? NO_QUOTE : '"')
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .allowExtraCharsAfterClosingQuote(!padded)
                    .trimWhitespacesAroundQuotes(padded)
                    .maxBufferSize(Lines.MAX_LENGTH)
                    .build(this, text)
                    .iterator();
            while (!sink.full() && rows.hasNext()) {
                take(rows.next());
            }
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException known) {
                throw known;
            }
            throw sink.error(
                    line,
                    "this row has a stray quote, or is longer than " + Lines.MAX_LENGTH
                            + " characters; check its quotes and line ends");
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof Unpacked.Damaged damage)) {
                throw Objects.requireNonNull(e.getCause());
            }
            sink.cutOff(line, damage);
        }
    }

    private boolean quotesItsHeader(Lines text) {
        return sheet.headed() && text.head().get(sheet.above() - 1).startsWith("\"");
    }

    private InputException tooLong() {
        return sink.error(
                line, "this row is longer than " + Lines.MAX_LENGTH + " characters; check its quotes and line ends");
    }

    private void take(Row next) {
        if (swallowedRows) {
            throw sink.error(line, "a quote opens here and takes in the rows below; close it, or remove it");
        }
        if (next.filled() == 0) {
            return;
        }
        try {
            reader.accept(next);
        } catch (BadRow fault) {
            String first = next.raw(0);
            if (sheet.headed()
                    && Header.key(first).equals(sheet.names().get(0))
                    && Header.key(next.raw(1)).equals(sheet.names().get(1))) {
                sink.skip("repeated header");
            } else if (next.filled() < sheet.names().size() && (first.startsWith("# ") || first.startsWith("```"))) {
                sink.skip("comment");
            } else {
                sink.bad(line, fault);
            }
        }
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = sheet.above() + startingLine;
        row.clear();
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        row.add(text, offset, length);
        if (row.length() > Lines.MAX_LENGTH) {
            throw tooLong();
        }
        if (quoted) {
            // The parser lets a quote run to the end of the file, which would hide the rows after it.
            swallowedRows |= row.raw(row.size() - 1).lines().skip(1).anyMatch(this::looksLikeRow);
        }
    }

    private boolean looksLikeRow(String text) {
        String[] cells = text.split(Pattern.quote(String.valueOf(sheet.separator())), -1);
        return cells.length == sheet.names().size()
                && Arrays.stream(cells).filter(Sheet::isFigure).count() > 1;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
        throw new IllegalStateException("the parser was not asked for comments");
    }

    @Override
    protected void setEmpty() {
        row.clear();
    }

    @Override
    protected Row buildRecord() {
        return row;
    }
}
