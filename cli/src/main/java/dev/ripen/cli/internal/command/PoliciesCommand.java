package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.TextTable;
import dev.ripen.policies.PolicyType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code ripen policies}. */
@Command(description = "List each policy with its keys.", footer = "  ripen policies --plugin edf.jar")
final class PoliciesCommand extends Subcommand {
    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        TextTable table = new TextTable().left("type", "key", "meaning (default)");
        for (PolicyType type : plugins.catalog().types()) {
            table.row(type.name(), "", type.summary());
            type.keys().forEach((key, meaning) -> table.row("", key, meaning));
        }
        table.print(out());
        return ExitCode.FINE;
    }
}
