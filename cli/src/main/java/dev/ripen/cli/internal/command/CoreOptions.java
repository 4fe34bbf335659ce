package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.ParallelRunner;
import dev.ripen.traces.internal.io.InputException;
import picocli.CommandLine.Option;

/** {@code --threads}, for the commands that make many runs at once. */
final class CoreOptions {
    private static final int MOST = 4096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Make this many runs at once, which changes no figure. The default is one for each core.")
    private int threads = ParallelRunner.all().threads();

    ParallelRunner cores() {
        if (threads < 1 || threads > MOST) {
            throw new InputException("--threads must be from 1 to " + MOST);
        }
        return new ParallelRunner(threads);
    }
}
