package dev.ripen.cli.internal.command;

import dev.ripen.scenario.internal.config.ConfigNode;

/** Reads a flag's value as a scenario's value is read, with the same units and errors. */
final class Flags {
    private Flags() {}

    static ConfigNode value(String flag, String text) {
        return ConfigNode.ofText("command line", flag, text);
    }
}
