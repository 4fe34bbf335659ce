package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;

/** The Java that sets an executor up as a scenario's queue. */
public final class ExecutorCode {
    private static final String CALL = "\n        .";
    private static final String SETTING = "\n                .";
    private static final String ITEM = "\n                        ";

    /** {@code Map.of} takes no more pairs than this. */
    private static final int MOST_PAIRS = 10;

    /** A longer list of arguments gets a line for each. */
    private static final int ONE_LINE = 56;

    private ExecutorCode() {}

    public static String of(QueueScenario queue, PolicySpec tuned) {
        // The executor's default quantum is not the one that was measured.
        OptionalDouble quantum = queue.withPolicy(
                        new PolicyFactory(queue.policy().type(), tuned))
                .config()
                .makePolicy()
                .quantum();
        PolicySpec policy = quantum.isPresent() ? tuned.with("quantum", quantum.getAsDouble()) : tuned;
        StringBuilder code = new StringBuilder("PolicyExecutor executor = PolicyExecutor.builder()");
        code.append(CALL)
                .append("classes")
                .append(arguments(
                        queue.classes().stream().map(ExecutorCode::quoted).toList()));
        code.append(CALL)
                .append("policy(PolicySpec.of(")
                .append(quoted(policy.type()))
                .append(')');
        policy.settings()
                .forEach((key, value) -> code.append(SETTING)
                        .append("with(")
                        .append(quoted(key))
                        .append(", ")
                        .append(literal(value))
                        .append(')'));
        code.append(')').append(CALL).append("workers(").append(queue.servers()).append(')');
        queue.admissionConfig()
                .buffer()
                .ifPresent(buffer -> code.append(CALL)
                        .append("capacity(")
                        .append(queue.servers() + buffer)
                        .append(')'));
        return code.append(CALL).append("build();").toString();
    }

    private static String literal(Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            return value instanceof String text ? quoted(text) : value.toString();
        }
        List<String> pairs = map.entrySet().stream()
                .map(entry -> quoted(String.valueOf(entry.getKey())) + ", " + literal(entry.getValue()))
                .toList();
        return pairs.size() <= MOST_PAIRS
                ? "Map.of" + arguments(pairs)
                : "Map.ofEntries"
                        + arguments(pairs.stream()
                                .map(pair -> "Map.entry(" + pair + ")")
                                .toList());
    }

    private static String arguments(List<String> items) {
        String line = String.join(", ", items);
        return "(" + (line.length() <= ONE_LINE ? line : ITEM + String.join("," + ITEM, items)) + ")";
    }

    /** Control characters go in octal, because the compiler would turn a Unicode escape into a real line break. */
    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.chars().forEach(c -> {
            if (c < ' ' || c > '~') {
                out.append(String.format(Locale.ROOT, c < ' ' ? "\\%03o" : "\\u%04x", c));
            } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").append((char) c);
            }
        });
        return out.append('"').toString();
    }
}
