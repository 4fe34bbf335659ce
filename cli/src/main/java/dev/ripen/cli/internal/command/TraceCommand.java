package dev.ripen.cli.internal.command;

import dev.ripen.traces.internal.io.InputException;
import picocli.CommandLine.Command;

/** {@code ripen trace}. */
@Command(description = "Describe or convert a trace.")
final class TraceCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("this command is not built yet");
    }
}
