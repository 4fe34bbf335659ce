package dev.ripen.cli.internal.command;

import dev.ripen.traces.internal.io.InputException;
import picocli.CommandLine.Command;

/** {@code ripen peers}. */
@Command(description = "List the peers of a clients.met, or explain the score of one.")
final class PeersCommand extends Subcommand {
    @Override
    public Integer call() {
        throw new InputException("this command is not built yet");
    }
}
