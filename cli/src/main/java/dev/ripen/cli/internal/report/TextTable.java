package dev.ripen.cli.internal.report;

import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.Unit;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Columns of text. The widest text column wraps so that the table fits {@link Formats#WIDTH}. */
public final class TextTable {
    private static final String GAP = "  ";
    private static final int NARROWEST = 8;

    private final List<String> headings = new ArrayList<>();
    private final List<Boolean> flushRight = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();

    /** Adds columns of words. */
    public TextTable left(String... names) {
        return columns(false, names);
    }

    /** Adds columns of figures. */
    public TextTable right(String... names) {
        return columns(true, names);
    }

    public void row(List<String> cells) {
        rows.add(cells.stream().map(Formats::safe).toList());
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    /** Prints one of a result's own tables. */
    public static void print(PrintWriter out, Table table) {
        TextTable text = new TextTable();
        table.columns().forEach(column -> text.columns(column.unit() != Unit.TEXT, column.heading()));
        for (List<Object> row : table.rows()) {
            text.row(IntStream.range(0, row.size())
                    .mapToObj(i -> cell(row.get(i), table.columns().get(i).unit()))
                    .toList());
        }
        Formats.paragraph(out, table.title());
        text.print(out);
    }

    public void print(PrintWriter out) {
        int[] widths = widths();
        printRow(out, headings, widths);
        printRow(out, Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths);
        rows.forEach(row -> printRow(out, row, widths));
    }

    private static String cell(Object value, Unit unit) {
        if (!(value instanceof Number number)) {
            return value.toString();
        }
        return switch (unit) {
            case COUNT -> Formats.count(number.longValue());
            case SECONDS -> Formats.seconds(number.doubleValue());
            case SHARE -> Formats.share(number.doubleValue());
            case TEXT, NUMBER, PER_SECOND, SECONDS_SQUARED -> Formats.number(number.doubleValue());
        };
    }

    private TextTable columns(boolean right, String... names) {
        for (String name : names) {
            headings.add(Formats.safe(name));
            flushRight.add(right);
        }
        return this;
    }

    private int[] widths() {
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (int excess = Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1) - Formats.WIDTH;
                excess > 0;
                excess--) {
            IntStream.range(0, widths.length)
                    .filter(i -> !flushRight.get(i) && widths[i] > NARROWEST)
                    .boxed()
                    .max(Comparator.comparingInt(i -> widths[i]))
                    .ifPresent(widest -> widths[widest]--);
        }
        return widths;
    }

    private void printRow(PrintWriter out, List<String> cells, int[] widths) {
        List<String> rest = new ArrayList<>(cells);
        do {
            StringJoiner line = new StringJoiner(GAP);
            for (int i = 0; i < widths.length; i++) {
                String cell = rest.get(i);
                int space = cell.lastIndexOf(' ', widths[i]);
                int cut = cell.length() <= widths[i] ? cell.length() : space > 0 ? space : widths[i];
                String padding = " ".repeat(widths[i] - cut);
                line.add(flushRight.get(i) ? padding + cell.substring(0, cut) : cell.substring(0, cut) + padding);
                rest.set(i, cell.substring(cut).stripLeading());
            }
            out.println(line.toString().stripTrailing());
        } while (rest.stream().anyMatch(cell -> !cell.isEmpty()));
    }
}
