/** The {@code ripen} command. As a module it can reach only what the others export to it. */
module dev.ripen.cli {
    requires dev.ripen.scenario;
    requires de.siegmar.fastcsv;
    requires info.picocli;

    exports dev.ripen.cli;

    opens dev.ripen.cli.internal.command to
            info.picocli;
}
