package dev.ripen.traces.internal.table;

import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.PlausibilityChecks;
import dev.ripen.traces.internal.trace.TraceBuilder;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out, from the user's flags, a column's name and its first values, how that column of times is to be read. */
final class TimeColumn {
    private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    /** The seconds from a spreadsheet's day 0 to 1970. */
    private static final long SPREADSHEET_ORIGIN = 25_569L * 86_400;

    private static final Pattern BARE = Pattern.compile("\\d[\\d.,' ]*+(?:[eE][-+]?\\d++)?");
    private static final Pattern ROUNDED =
            Pattern.compile("1(?:[.,]\\d{1,6})?[eE]\\+(?:0?9|12|15|18)|1\\d{5}0{7}(?:000){0,2}");
    private static final Pattern MINUTES_ONLY = Pattern.compile("[0-5]\\d:[0-5]\\d[.,]\\d");
    private static final Pattern FINE = Pattern.compile("\\d++[.,]\\d{5,}");
    static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d:\\d\\d(?:[.,]\\d++)?(?: ?[AP]M)?");

    private final ColumnResolver header;
    private final TraceBuilder sink;
    private final int index;
    private final String name;
    private final List<String> cells;

    TimeColumn(ColumnResolver header, TraceBuilder sink, int index) {
        this.header = header;
        this.sink = sink;
        this.index = index;
        name = header.name(index);
        cells = header.sampleOf(index).stream()
                .filter(cell -> !cell.isEmpty() && !ColumnParser.isPlaceholder(cell))
                .toList();
    }

    /** The parser of a column of durations. {@code flag} is the unit that the user gave for its role alone. */
    ColumnParser durations(@Nullable BigDecimal flag) {
        BigDecimal unit = stated(flag);
        boolean bare = cells.stream().anyMatch(cell -> BARE.matcher(cell).matches());
        return new ColumnParser(
                index, name, unit == null ? BigDecimal.ONE : unit, header.mark(), unit == null && bare, null);
    }

    /** The parser of a column of points in time. */
    ColumnParser stamps(boolean optional) {
        refuseCutTimes();
        BigDecimal stated = stated(sink.options().units().arrival());
        double[] numbers = numbers();
        List<BigDecimal> epochs = Arrays.stream(numbers)
                .mapToObj(TimeUnits::ofEpoch)
                .flatMap(Optional::stream)
                .toList();
        long counted = Arrays.stream(numbers)
                .filter(number -> !optional || number != 0)
                .count();
        BigDecimal bySize = !epochs.isEmpty() && 2L * epochs.size() >= counted ? epochs.get(0) : null;
        BigDecimal unit = stated != null ? stated : bySize != null ? bySize : BigDecimal.ONE;
        boolean epoch = bySize != null && bySize.compareTo(unit) == 0;
        if (epoch && stated == null && unit.compareTo(BigDecimal.ONE) != 0) {
            sink.note("By its size, '" + name + "' counts " + TimeUnits.describe(unit) + " since 1970; "
                    + Remedy.ARRIVAL_UNIT + " chooses another unit.");
        } else if (bySize != null
                && !epoch
                && sink.options().units().arrival() == null
                && header.formatUnit(name) == null) {
            sink.warn("The column '" + name + "' is read as " + TimeUnits.describe(unit) + ", but it has the size of "
                    + TimeUnits.describe(bySize) + " since 1970. Say which it is with " + Remedy.ARRIVAL_UNIT + ".");
        }
        boolean days = numbers.length > 0
                && Arrays.stream(numbers)
                        .allMatch(day -> day >= PlausibilityChecks.FIRST_DAY && day < PlausibilityChecks.LAST_DAY);
        if (days && stated == null) {
            // Days that are taken for seconds raise the load 86,400 times. Many decimals are a second sign.
            sink.checks()
                    .mayBeDays(
                            header.firstRow(),
                            cells.stream().anyMatch(cell -> FINE.matcher(cell).matches()) ? 2 : 50);
        }
        int dateColumn = dateColumn();
        DateParser dates = new DateParser(dayFirst(dateColumn < 0 ? cells : header.sampleOf(dateColumn)));
        if (!optional && !cells.isEmpty() && cells.stream().allMatch(dates::lacksSeconds)) {
            sink.checks().lacksSeconds(header.firstRow());
        }
        long origin = days && unit.compareTo(DAY) == 0 ? SPREADSHEET_ORIGIN : 0;
        return new ColumnParser(
                index,
                name,
                unit,
                header.mark(),
                stated == null && numbers.length > 0,
                new StampSpelling(dates, epoch, origin, dateColumn, optional));
    }

    /** The unit from the most particular source: the role's flag, the name, the general flag, the format. */
    private @Nullable BigDecimal stated(@Nullable BigDecimal flag) {
        BigDecimal named = TimeUnits.inName(name).orElse(null);
        if (flag != null) {
            if (named != null && named.compareTo(flag) != 0) {
                sink.warn("The column '" + name + "' is read as " + TimeUnits.describe(flag)
                        + ", as the flag says, but its name says " + TimeUnits.describe(named) + ".");
            }
            return flag;
        }
        if (named != null) {
            sink.note("By its name, '" + name + "' counts " + TimeUnits.describe(named) + ".");
            return named;
        }
        return sink.options().units().general() != null ? sink.options().units().general() : header.formatUnit(name);
    }

    private double[] numbers() {
        char mark = header.mark();
        return cells.stream()
                .filter(cell -> BARE.matcher(cell).matches())
                .flatMapToDouble(cell -> {
                    try {
                        // Counted in nanoseconds, the largest epoch is still within the parser's range.
                        return DoubleStream.of(ValueParser.seconds(name, cell, new BigDecimal("1e-9"), mark, false)
                                .movePointRight(9)
                                .doubleValue());
                    } catch (MalformedRowException reportedWithItsLineLater) {
                        return DoubleStream.empty();
                    }
                })
                .toArray();
    }

    private void refuseCutTimes() {
        if (cells.isEmpty()) {
            return;
        }
        String start = name + " is '" + cells.get(0) + "', ";
        String remedy = "; use the original file, or format the column in full and save it again";
        if (cells.stream().allMatch(cell -> MINUTES_ONLY.matcher(cell).matches())) {
            throw sink.error(
                    header.firstRow(), start + "from which a spreadsheet has cut the date and the hour" + remedy);
        }
        if (cells.size() > 1
                && cells.stream().allMatch(cell -> ROUNDED.matcher(cell).matches())) {
            throw sink.error(header.firstRow(), start + "which a spreadsheet has rounded to its first digits" + remedy);
        }
    }

    /** The column of dates that goes with times of day: the one before, or else one named date. */
    private int dateColumn() {
        if (cells.isEmpty() || !TIME_OF_DAY.matcher(cells.get(0)).matches()) {
            return -1;
        }
        DateParser dates = new DateParser(null);
        int found = IntStream.of(index - 1, header.find("date", "day"))
                .filter(at -> at >= 0)
                .filter(at -> header.sampleOf(at).stream().anyMatch(cell -> !cell.contains(":") && dates.isDate(cell)))
                .findFirst()
                .orElse(-1);
        if (found >= 0) {
            sink.note("The times in '" + name + "' take their dates from '" + header.name(found) + "'.");
        }
        return found;
    }

    private @Nullable Boolean dayFirst(List<String> dates) {
        Optional<String> open = dates.stream().filter(DateParser::hasOpenOrder).findFirst();
        Boolean chosen = sink.options().syntax().dayFirst();
        if (open.isEmpty()) {
            return chosen;
        }
        boolean dayFirst = chosen != null
                ? chosen
                : header.sampleCells()
                        .filter(DateParser::hasOpenOrder)
                        .map(DateParser::showsDayFirst)
                        .flatMap(Optional::stream)
                        .findFirst()
                        .orElseThrow(() -> new UnsettledDatesException(sink.error(
                                header.firstRow(),
                                name + " is '" + open.get() + "', in which day and month cannot be told apart; give "
                                        + Remedy.DATE_ORDER + " day-first or " + Remedy.DATE_ORDER + " month-first")));
        sink.note("Dates are read with the " + (dayFirst ? "day" : "month") + " first.");
        return dayFirst;
    }
}
