package dev.ripen.traces.internal.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.ripen.traces.internal.io.PeekableLineReader;
import dev.ripen.traces.internal.trace.MalformedRowException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the CSV parser over the rows of a sheet, a batch at a time. One thread calls at a time. */
final class CsvBatchReader extends CsvCallbackHandler<Row> {
    /** Programs that part fields with a bar do not quote them, so a quote there is only text. */
    private static final char NO_QUOTE = '\uffff';

    private static final int BATCH_ROWS = 1 << 13;
    private static final int BATCH_CHARS = 1 << 19;

    /** Some rows, whose fields lie one after another. Each is new, as writing over memory that another core has read is slow. */
    static final class Batch {
        final Row fields;
        final int[] bounds = new int[BATCH_ROWS + 1];
        final long[] lines = new long[BATCH_ROWS];
        int count;
        boolean last;

        /** What ended the reading after these rows, and on which line. */
        @Nullable
        RuntimeException failure;

        long failedLine;

        Batch(Row fields) {
            this.fields = fields;
        }

        Row row(int index) {
            fields.select(bounds[index], bounds[index + 1]);
            return fields;
        }
    }

    private final TableLayout layout;
    private final Iterator<Row> records;
    private Row fields = new Row();
    private long line;
    private int rowStart;
    private int fieldCount;

    CsvBatchReader(TableLayout layout, PeekableLineReader text) {
        this.layout = layout;
        boolean quotes = layout.separator() != '|'
                || (layout.headed() && text.head().get(layout.above() - 1).startsWith("\""));
        // The parser's slower mode is needed only where blanks stand between a separator and a quote.
        boolean padded = text.head().stream().anyMatch(first -> first.contains(layout.separator() + " \""));
        records = CsvReader.builder()
                .fieldSeparator(layout.separator())
                .quoteCharacter(quotes ? '"' : NO_QUOTE)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(PeekableLineReader.MAX_LENGTH)
                .build(this, text)
                .iterator();
    }

    /** Reads the next rows. */
    Batch next() {
        fields = fields.emptyOfLikeSize();
        Batch batch = new Batch(fields);
        int count = 0;
        try {
            while (count < BATCH_ROWS && fields.length() < BATCH_CHARS && !batch.last) {
                if (records.hasNext()) {
                    batch.lines[count] = line;
                    batch.bounds[++count] = records.next().stored();
                } else {
                    batch.last = true;
                }
            }
        } catch (RuntimeException e) {
            batch.failure = e;
            batch.failedLine = line;
            batch.last = true;
        }
        batch.count = count;
        return batch;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = layout.above() + startingLine;
        rowStart = fields.length();
        fieldCount = 0;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        fields.add(text, offset, length);
        fieldCount++;
        if (fields.length() - rowStart > PeekableLineReader.MAX_LENGTH) {
            throw new MalformedRowException("this row is longer than " + PeekableLineReader.MAX_LENGTH
                    + " characters; check the file's line ends");
        }
        // The parser lets a quote run to the end of the file, which would hide the rows after it.
        if (quoted && swallowsRows(new String(text, offset, length))) {
            throw new MalformedRowException("a quote opens here and takes in the rows below; close it, or remove it");
        }
    }

    private boolean swallowsRows(String field) {
        return (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0)
                && field.lines()
                        .skip(1)
                        .map(text -> text.split(Pattern.quote(String.valueOf(layout.separator())), -1))
                        .anyMatch(cells -> cells.length == layout.names().size()
                                && Arrays.stream(cells)
                                                .filter(TableLayout::isFigure)
                                                .count()
                                        > 1);
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return fieldCount;
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {
        throw new IllegalStateException("the parser was not asked for comments");
    }

    @Override
    protected void setEmpty() {
        fieldCount = 0;
    }

    @Override
    protected Row buildRecord() {
        return fields;
    }
}
