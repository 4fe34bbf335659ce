package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.report.Formats;
import dev.ripen.cli.internal.report.TextTable;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import dev.ripen.scenario.internal.config.Suggestions;
import dev.ripen.traces.internal.io.InputException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ripen policies}. */
@Command(
        description = "List the policies, or the keys of one.",
        footer = {"  ripen policies --plugin edf.jar", "  ripen policies proportional"})
final class PoliciesCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "Show the keys of this policy.")
    private @Nullable String name;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() {
        List<PolicyType> types = List.copyOf(plugins.catalog().types());
        if (name == null) {
            TextTable table = new TextTable().left("type", "rule");
            types.forEach(type -> table.row(type.name(), type.summary()));
            table.print(out());
            out().println("'ripen policies NAME' shows a policy's keys.");
        } else {
            keys(types.stream()
                    .filter(type -> type.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException("unknown policy '" + name + "'"
                            + Suggestions.advice(
                                    Objects.requireNonNull(name),
                                    types.stream().map(PolicyType::name).toList()))));
        }
        return ExitCode.FINE;
    }

    private void keys(PolicyType type) {
        Formats.paragraph(
                out(), type.name() + ": " + type.summary() + (type.keys().isEmpty() ? ". It has no keys." : "."));
        Set<String> tunable = type.parameters().stream()
                .filter(Parameter::isTunable)
                .map(Parameter::key)
                .collect(Collectors.toSet());
        TextTable table = new TextTable().left("key", "meaning (default)");
        type.keys().forEach((key, meaning) -> table.row(key, meaning + (tunable.contains(key) ? "; tunable" : "")));
        if (!type.keys().isEmpty()) {
            table.print(out());
        }
    }
}
