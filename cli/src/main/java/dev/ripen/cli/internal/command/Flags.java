package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.config.Node;

/** Reads a flag's value as a scenario's value is read, with the same units and errors. */
final class Flags {
    private Flags() {}

    static Node value(String flag, String text) {
        return Node.ofText("command line", flag, text);
    }
}
