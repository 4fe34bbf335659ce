package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.TraceReport;
import dev.ripen.traces.internal.io.AtomicOutputFile;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.trace.ClusterSummary;
import dev.ripen.traces.internal.trace.ServiceTimeSummary;
import dev.ripen.traces.internal.trace.Trace;
import dev.ripen.traces.internal.trace.TraceWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ripen trace}. */
@Command(
        description = "Describe or convert a trace.",
        subcommands = {TraceCommand.Info.class, TraceCommand.Convert.class},
        footer = {
            "  ripen trace info examples/jobs.csv",
            "  ripen trace convert examples/jobs.csv first.csv --limit 100"
        })
final class TraceCommand extends Subcommand {
    private static final String FILE = "Read this trace file; - is standard input.";
    private static final String BACKFILL = "Keep widths and estimates, and clean the jobs as for a cluster."
            + " The rule is none, easy or conservative.";

    @Override
    public Integer call() {
        throw new InputException("say what to do: ripen trace info FILE, or ripen trace convert FILE OUT");
    }

    @Command(
            name = "info",
            description = "Count a trace's jobs and skipped records, and describe its load, classes and sizes.",
            footer = "  ripen trace info examples/jobs.csv --servers 2")
    static final class Info extends Subcommand {
        @Parameters(paramLabel = "FILE", description = FILE)
        private Path file = Path.of("");

        @Option(
                names = "--servers",
                paramLabel = "N",
                description = "Give the load on this many servers. The default is 1, or those of --recorded-servers.")
        private @Nullable Integer servers;

        @Option(names = "--backfill", paramLabel = "RULE", description = BACKFILL)
        private @Nullable String backfill;

        @Mixin
        private TraceOptions traces = new TraceOptions();

        @Mixin
        private JsonOption json = new JsonOption();

        @Override
        public Integer call() {
            if (servers != null && servers < 1) {
                throw new InputException("--servers must be at least 1");
            }
            json.declareFiles(new FileConflicts().input(file, "the trace"));
            try (JsonOption report = json.open();
                    Trace trace = traces.load(
                            file, backfill, servers == null ? OptionalInt.empty() : OptionalInt.of(servers))) {
                ServiceTimeSummary sizes = ServiceTimeSummary.of(trace);
                ClusterSummary cluster = trace.summary().cluster();
                int count = cluster == null
                        ? Objects.requireNonNullElse(
                                servers, Math.max(1, trace.recorded().recoveredFor()))
                        : cluster.servers().orElse(cluster.widest());
                report.report(
                        out(),
                        writer -> TraceReport.info(writer, trace, sizes, count),
                        () -> TraceReport.info(trace, sizes, count));
                return ExitCode.FINE;
            }
        }
    }

    @Command(
            name = "convert",
            description = "Rewrite a trace as native CSV, in order of arrival and in seconds from the first job.",
            footer = "  ripen trace convert examples/jobs.csv first.csv --limit 100")
    static final class Convert extends Subcommand {
        @Parameters(index = "0", paramLabel = "FILE", description = FILE)
        private Path file = Path.of("");

        @Parameters(index = "1", paramLabel = "OUT", description = "Write this CSV file; - is standard output.")
        private Path target = Path.of("");

        @Option(names = "--backfill", paramLabel = "RULE", description = BACKFILL)
        private @Nullable String backfill;

        @Mixin
        private TraceOptions traces = new TraceOptions();

        @Override
        public Integer call() {
            boolean piped = target.toString().equals("-");
            boolean inPlace = !piped
                    && new FileConflicts().input(file, "the trace").outputOrReplace(target, "the conversion", file);
            try (AtomicOutputFile output = piped ? null : AtomicOutputFile.open(target, inPlace);
                    Trace trace = traces.load(file, backfill, OptionalInt.empty())) {
                if (output == null) {
                    TraceWriter.write(trace, out());
                } else {
                    output.commit(writer -> TraceWriter.write(trace, writer));
                }
                TraceReport.converted(output == null ? err() : out(), trace.summary());
                return ExitCode.FINE;
            } catch (IOException e) {
                throw InputException.of("standard output", "write", e);
            }
        }
    }
}
