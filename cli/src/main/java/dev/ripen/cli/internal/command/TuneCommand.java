package dev.ripen.cli.internal.command;

import dev.ripen.traces.internal.io.InputException;
import picocli.CommandLine.Command;

/** {@code ripen tune}. */
@Command(description = "Find coefficients that meet targets.")
final class TuneCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("this command is not built yet");
    }
}
