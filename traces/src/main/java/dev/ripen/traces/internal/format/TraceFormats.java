package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.Remedy;
import dev.ripen.traces.internal.io.TextFiles;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.table.UnsettledDatesException;
import dev.ripen.traces.internal.trace.MalformedRowException;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that can be read, in the order in which a file is tried against them. */
public final class TraceFormats {
    /** The formats that say what their own fields mean. */
    private static final List<TraceFormat> KNOWN = Stream.<List<? extends TraceFormat>>of(
                    List.of(
                            new SwfFormat(),
                            new TimehistFormat(),
                            LogLayouts.CHROME,
                            SchedEventFormat.PERF,
                            SchedEventFormat.FTRACE),
                    LogLayouts.LOAD_TESTS,
                    List.of(
                            new AlibabaPodFormat(),
                            new AzureFormat(),
                            new PhillyFormat(),
                            new SacctFormat(),
                            new GoogleFormat(),
                            AlibabaBatchFormat.OF_2017,
                            AlibabaBatchFormat.OF_2018,
                            new SwimFormat()),
                    LogLayouts.OTHERS,
                    List.of(AccessLogFormat.NGINX, AccessLogFormat.APACHE, AccessLogFormat.TOMCAT))
            .<TraceFormat>flatMap(List::stream)
            .toList();

    private static final List<TraceFormat> ALL = Stream.concat(
                    Stream.<TraceFormat>of(
                            PlainTables.CSV,
                            PlainTables.JSON,
                            PlainTables.LOGFMT,
                            PlainTables.LTSV,
                            PlainTables.PRINTED,
                            PlainTables.SPACES),
                    KNOWN.stream())
            .toList();

    private TraceFormats() {}

    public static List<String> names() {
        return ALL.stream().map(TraceFormat::name).toList();
    }

    /** Reads a file in the format that the options name, or else in the one that its content shows. */
    public static Trace load(Path file, ReadOptions options) {
        try {
            return Trace.load(file, head -> choose(file, head, options), options);
        } catch (UnsettledDatesException unsettled) {
            return settleDates(file, options).orElseThrow(unsettled::refusal);
        }
    }

    /** The trace, if it can be read with the day first or with the month first, but not both ways. */
    private static Optional<Trace> settleDates(Path file, ReadOptions options) {
        if (!Files.isRegularFile(file) || file.toString().equals("-")) {
            return Optional.empty();
        }
        List<Trace> readings = new ArrayList<>();
        for (boolean dayFirst : List.of(true, false)) {
            try {
                readings.add(load(file, options.withDayFirst(dayFirst)));
            } catch (InputException e) {
                // Any other fault says nothing of the order, and is the user's to mend first.
                if (!(e.getCause() instanceof MalformedRowException fault
                        && fault.code() == MalformedRowException.Code.NO_SUCH_DAY)) {
                    readings.forEach(Trace::close);
                    throw e;
                }
            }
        }
        if (readings.size() == 1) {
            return Optional.of(readings.get(0));
        }
        readings.forEach(Trace::close);
        return Optional.empty();
    }

    private static TraceFormat choose(Path file, List<String> head, ReadOptions options) {
        String logFormat = options.syntax().logFormat();
        TraceFormat format = options.syntax().format() != null
                ? named(options.syntax().format())
                : logFormat != null ? AccessLogFormat.describedBy(logFormat) : detect(file, head, options);
        if (logFormat != null && !(format instanceof AccessLogFormat)) {
            throw new InputException(Remedy.LOG_FORMAT + " describes a log of nginx, apache or tomcat, and not "
                    + format.name() + "; leave one of the two out");
        }
        return format;
    }

    private static TraceFormat named(String name) {
        return ALL.stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "unknown trace format '" + name + "'; the choices are " + String.join(", ", names())));
    }

    private static TraceFormat detect(Path file, List<String> head, ReadOptions options) {
        if (PlainTables.PRINTED.recognises(head)) {
            return PlainTables.PRINTED;
        }
        if (SystemTraceText.isAll(head)) {
            return SchedEventFormat.FTRACE;
        }
        if (DelimitedFormat.naming(head, "arrival", "service").isPresent()) {
            return PlainTables.CSV;
        }
        Optional<TraceFormat> known =
                KNOWN.stream().filter(format -> format.recognises(head)).findFirst();
        // A user who maps a table's times means those columns, unless the format is needed to tell jobs from other
        // rows.
        boolean mapped = PlainTables.mapped(options);
        if (known.isPresent()) {
            return mapped && known.get() instanceof DelimitedFormat && !(known.get() instanceof SacctFormat)
                    ? PlainTables.CSV
                    : known.get();
        }
        if (PlainTables.LTSV.recognises(head)) {
            return PlainTables.LTSV;
        }
        Optional<TableLayout> delimited = PlainTables.delimited(head, options);
        boolean json = PlainTables.JSON.recognises(head);
        if (delimited.isPresent() && (!json || delimited.get().headed())) {
            return PlainTables.CSV;
        }
        Optional<String> stranger = WrongFormatHints.explain(head);
        if (json && (mapped || stranger.isEmpty())) {
            return PlainTables.JSON;
        }
        if (stranger.isEmpty() && PlainTables.LOGFMT.recognises(head)) {
            return PlainTables.LOGFMT;
        }
        if ((mapped || stranger.isEmpty()) && PlainTables.spaced(head, options).isPresent()) {
            return PlainTables.SPACES;
        }
        return Stream.of(PlainTables.CSV, PlainTables.SPACES)
                .filter(format -> stranger.isEmpty() && format.recognises(head))
                .findFirst()
                .orElseThrow(() -> InputException.at(
                        TextFiles.name(file),
                        1,
                        "this is no trace that Ripen knows: "
                                + stranger.orElse("give CSV with a header that names arrival and service, or one of "
                                        + String.join(", ", names()))));
    }
}
