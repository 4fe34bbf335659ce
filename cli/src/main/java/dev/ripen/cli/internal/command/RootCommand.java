package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.Formats;
import dev.ripen.policies.PolicyException;
import dev.ripen.traces.internal.io.InputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command. It turns every way in which a command can end into an exit status. */
@Command(
        name = "ripen",
        description = "Ripen tells you how long each class of work will wait under a scheduling policy.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = RootCommand.Version.class)
public final class RootCommand {
    private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

    static {
        COMMANDS.put("run", RunCommand::new);
        COMMANDS.put("replay", ReplayCommand::new);
        COMMANDS.put("predict", PredictCommand::new);
        COMMANDS.put("tune", TuneCommand::new);
        COMMANDS.put("capacity", CapacityCommand::new);
        COMMANDS.put("sweep", SweepCommand::new);
        COMMANDS.put("calibrate", CalibrateCommand::new);
        COMMANDS.put("stress", StressCommand::new);
        COMMANDS.put("trace", TraceCommand::new);
        COMMANDS.put("peers", PeersCommand::new);
        COMMANDS.put("figures", FiguresCommand::new);
        COMMANDS.put("report", ReportCommand::new);
        COMMANDS.put("init", InitCommand::new);
        COMMANDS.put("policies", PoliciesCommand::new);
        COMMANDS.put("completion", CompletionCommand::new);
    }

    private RootCommand() {}

    /** Runs a command line, and returns its exit status. */
    public static int execute(String[] args, PrintWriter out, PrintWriter err) {
        // Setting a command up takes a while, so only the one that was asked for is.
        boolean known = args.length > 0 && (COMMANDS.containsKey(args[0]) || args[0].equals("--version"));
        CommandLine line = commandLine(name -> !known || name.equals(args[0]));
        line.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(Formats.WIDTH);
        Map<String, CommandLine.IHelpSectionRenderer> sections = new HashMap<>(line.getHelpSectionMap());
        sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, FlagGroups::render);
        line.setHelpSectionMap(sections);
        line.setParameterExceptionHandler((failure, given) -> usageError(failure, err));
        line.setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err));
        try {
            return line.execute(args.length == 0 ? new String[] {"--help"} : args);
        } catch (OutOfMemoryError e) {
            err.println("ripen: out of memory; give Java more, as with JAVA_OPTS=-Xmx8g, or hold fewer jobs at once");
            return ExitCode.INTERNAL_ERROR;
        } catch (Error e) {
            return failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine(Predicate<String> wanted) {
        CommandLine line = new CommandLine(new RootCommand());
        COMMANDS.forEach((name, command) -> {
            if (wanted.test(name)) {
                line.addSubcommand(name, command.get());
            }
        });
        return line;
    }

    /** The version of this build. */
    public static String version() {
        return Objects.requireNonNullElse(RootCommand.class.getPackage().getImplementationVersion(), "development");
    }

    private static int usageError(CommandLine.ParameterException failure, PrintWriter err) {
        err.println("ripen: " + Formats.safe(String.valueOf(failure.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static int failed(Throwable failure, PrintWriter err) {
        if (failure instanceof InputException || failure instanceof PolicyException) {
            err.println("ripen: " + Formats.safe(String.valueOf(failure.getMessage())));
            return ExitCode.BAD_INPUT;
        }
        err.println("ripen: internal error, in Ripen or in a plug-in: " + Formats.safe(failure.toString()));
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        trace.toString().lines().forEach(line -> err.println(Formats.safe(line.replace("\t", "    "))));
        return ExitCode.INTERNAL_ERROR;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ripen " + version()};
        }
    }
}
