package dev.ripen.cli.internal.command;

import dev.ripen.traces.internal.io.InputException;
import picocli.CommandLine.Command;

/** {@code ripen sweep}. */
@Command(description = "Run a grid of scenarios.")
final class SweepCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("this command is not built yet");
    }
}
