package dev.ripen.cli.internal.command;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of a command's help, in groups with the common ones first. A flag's group follows from the class that declares it. */
final class FlagGroups {
    private static final String COMMON = "Common flags";
    private static final String OTHER = "Other flags";
    private static final Set<String> COMMON_FLAGS =
            Set.of("--json", "--html", "--set", "--seed", "--traffic", "--engine", "--help");
    private static final List<Map.Entry<Class<?>, String>> GROUPS = List.of(
            Map.entry(TraceOptions.class, "Reading a trace"),
            Map.entry(TopologyOptions.class, "CPUs, replicas and CPU limits"),
            Map.entry(RunOptions.class, "Watching a run"),
            Map.entry(ScenarioOptions.class, OTHER),
            Map.entry(PluginOptions.class, OTHER),
            Map.entry(CoreOptions.class, OTHER));

    private FlagGroups() {}

    static String render(Help help) {
        Map<String, List<OptionSpec>> groups = new LinkedHashMap<>();
        groups.put(COMMON, new ArrayList<>());
        GROUPS.forEach(group -> groups.put(group.getValue(), new ArrayList<>()));
        help.commandSpec().options().stream()
                .filter(option -> !option.hidden())
                .forEach(option -> groups.computeIfAbsent(groupOf(option), key -> new ArrayList<>())
                        .add(option));
        StringBuilder text = new StringBuilder();
        groups.values().removeIf(List::isEmpty);
        groups.forEach(
                (heading, options) -> text.append(groups.size() > 1 ? help.createHeading("%n" + heading + ":%n") : "")
                        .append(help.optionListExcludingGroups(options)));
        return text.toString();
    }

    private static String groupOf(OptionSpec option) {
        return option.userObject() instanceof Member field && !COMMON_FLAGS.contains(option.longestName())
                ? GROUPS.stream()
                        .filter(group -> group.getKey() == field.getDeclaringClass())
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(COMMON)
                : option.versionHelp() ? OTHER : COMMON;
    }
}
