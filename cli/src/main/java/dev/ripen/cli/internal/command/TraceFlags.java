package dev.ripen.cli.internal.command;

import dev.ripen.cli.internal.config.Node;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Turns the trace flags into a scenario's {@code arrivals}, whose keys are the same words. */
final class TraceFlags {
    private TraceFlags() {}

    static Node arrivals(Path file, TraceOptions flags) {
        Node arrivals = Node.emptyMap("--trace", "arrivals");
        arrivals = with(arrivals, "--trace", "type", "trace");
        arrivals = with(arrivals, "--trace", "file", file.toString().equals("-") ? file : file.toAbsolutePath());
        for (CommandLine.Model.OptionSpec option :
                CommandLine.Model.CommandSpec.forAnnotatedObject(flags).options()) {
            String flag = option.longestName();
            arrivals = with(arrivals, flag, flag.substring("--".length()), option.getValue());
        }
        return arrivals;
    }

    /** Adds the value of a flag, unless it was not given. */
    private static Node with(Node parent, String flag, String key, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            Node entries = Node.emptyMap(flag, parent.pathTo(key));
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                entries = with(
                        entries,
                        flag,
                        String.valueOf(entry.getKey()).strip(),
                        String.valueOf(entry.getValue()).strip());
            }
            return map.isEmpty() ? parent : parent.with(key, entries);
        }
        return value == null || value.equals(false)
                ? parent
                : parent.with(key, new Node(flag, parent.pathTo(key), null, null, value.toString()));
    }
}
