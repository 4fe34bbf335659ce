package dev.ripen.traces.internal.format;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.TextFiles;
import dev.ripen.traces.internal.table.TableLayout;
import dev.ripen.traces.internal.trace.ReadOptions;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats that can be read, in the order in which a file is tried against them. */
public final class TraceFormats {
    private static final TraceFormat CSV = new CsvFormat();
    private static final List<TraceFormat> ALL = List.of(
            CSV,
            new SwfFormat(),
            new TimehistFormat(),
            SchedEventFormat.PERF,
            SchedEventFormat.FTRACE,
            new AlibabaPodFormat(),
            new AzureFormat(),
            new PhillyFormat(),
            new SacctFormat(),
            new GoogleFormat(),
            AlibabaBatchFormat.OF_2017,
            AlibabaBatchFormat.OF_2018,
            new SwimFormat());

    private TraceFormats() {}

    public static List<String> names() {
        return ALL.stream().map(TraceFormat::name).toList();
    }

    /** Reads a file in the format that the options name, or else in the one that its content shows. */
    public static Trace load(Path file, ReadOptions options) {
        String format = options.format();
        return Trace.load(
                file, head -> format == null ? detect(file, head, options.columns()) : named(format), options);
    }

    private static TraceFormat named(String name) {
        return ALL.stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "unknown trace format '" + name + "'; the choices are " + String.join(", ", names())));
    }

    private static TraceFormat detect(Path file, List<String> head, Map<String, String> columns) {
        Optional<TraceFormat> known =
                ALL.stream().filter(format -> format.recognises(head)).findFirst();
        boolean mapped = Stream.of("arrival", "service", "end", "size").anyMatch(columns::containsKey);
        // A user who maps a table's times means those columns, unless the format is needed to tell jobs from other
        // rows.
        if (mapped
                && known.filter(format -> format instanceof SacctFormat || !(format instanceof DelimitedFormat))
                        .isEmpty()) {
            return CSV;
        }
        return known.orElseGet(() -> {
            Optional<String> stranger = WrongFormatHints.explain(head);
            if (stranger.isEmpty() && TableLayout.widest(head).isPresent()) {
                return CSV;
            }
            throw InputException.at(
                    TextFiles.name(file),
                    1,
                    "this is no trace that Ripen knows: "
                            + stranger.orElse("give CSV with a header that names arrival and service, or one of "
                                    + String.join(", ", names())));
        });
    }
}
