package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.TextTable;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import java.util.Set;
import java.util.stream.Collectors;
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
            Set<String> tunable = type.parameters().stream()
                    .filter(Parameter::isTunable)
                    .map(Parameter::key)
                    .collect(Collectors.toSet());
            type.keys()
                    .forEach(
                            (key, meaning) -> table.row("", key, meaning + (tunable.contains(key) ? "; tunable" : "")));
        }
        table.print(out());
        return ExitCode.FINE;
    }
}
