package dev.ripen.cli.internal.command;

import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ripen completion}. */
@Command(
        description = "Print the script that completes commands and flags in bash and zsh.",
        footer = "  source <(ripen completion)")
final class CompletionCommand extends Subcommand {
    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "Name bash or zsh; one script serves both.")
    private String shell = "bash";

    @Override
    public Integer call() {
        Flags.value("shell", shell).word(List.of("bash", "zsh"));
        out().println(AutoComplete.bash("ripen", RootCommand.commandLine(name -> true)));
        return ExitCode.FINE;
    }
}
