package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.DropRule;
import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.scenario.internal.parse.ReadOptionsParser;
import dev.ripen.scenario.internal.run.TunedQueue;
import dev.ripen.traces.internal.distribution.Constant;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;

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

    /** The policy as the flat configuration that {@link PolicySpec#from} reads. */
    public static Map<String, String> configuration(QueueExperiment queue, PolicySpec tuned) {
        return asMeasured(queue, tuned).toMap();
    }

    /** All that the servlet filter reads, as flat configuration. It is empty unless rules give the classes. */
    public static Map<String, String> filter(TunedQueue tuned) {
        QueueExperiment queue = tuned.queue();
        Map<String, String> flat = new LinkedHashMap<>();
        List<String> rules = tuned.scenario()
                .find("arrivals")
                .map(arrivals -> ReadOptionsParser.ruleTexts(arrivals.typed()))
                .orElse(List.of());
        if (rules.isEmpty()) {
            return flat;
        }
        rules.forEach(rule -> flat.put("classify." + (flat.size() + 1), rule));
        flat.put("permits", Integer.toString(queue.servers() / queue.spec().queues()));
        configuration(queue, tuned.report().policy()).forEach((key, value) -> flat.put("policy." + key, value));
        AdmissionConfig admission = queue.spec().admissionConfig();
        List<String> names = queue.classes();
        admission
                .buffer()
                .ifPresent(buffer -> flat.put(
                        "capacity",
                        Long.toString((long) queue.servers() / queue.spec().queues() + buffer)));
        new TreeMap<>(admission.classLimits())
                .forEach((index, limit) -> flat.put("limit." + names.get(index), limit.toString()));
        new TreeMap<>(admission.controls().maxRunning())
                .forEach((index, cap) -> flat.put("max-running." + names.get(index), cap.toString()));
        new TreeMap<>(admission.controls().timeouts())
                .forEach((index, timeout) -> flat.put(
                        "timeout." + names.get(index),
                        BigDecimal.valueOf(timeout.mean()).toPlainString() + "s"));
        if (admission.dropRule() instanceof DropRule.Pushing pushing) {
            flat.put(
                    "pushout",
                    pushing.tagged().stream().sorted().map(names::get).collect(Collectors.joining(",")));
        }
        return flat;
    }

    private static PolicySpec asMeasured(QueueExperiment queue, PolicySpec tuned) {
        // The executor's default quantum is not the one that was measured.
        OptionalDouble quantum = queue.withPolicy(
                        new PolicyFactory(queue.policy().type(), tuned))
                .config()
                .makePolicy()
                .quantum();
        return quantum.isPresent() ? tuned.with("quantum", quantum.getAsDouble()) : tuned;
    }

    public static String of(QueueExperiment queue, PolicySpec tuned) {
        PolicySpec policy = asMeasured(queue, tuned);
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
        code.append(')')
                .append(CALL)
                .append("workers(")
                .append(queue.servers() / queue.spec().queues())
                .append(')');
        queue.spec()
                .admissionConfig()
                .buffer()
                .ifPresent(buffer -> code.append(CALL)
                        .append("capacity(")
                        .append(queue.servers() / queue.spec().queues() + buffer)
                        .append(')'));
        overloadControl(queue).forEach(call -> code.append(CALL).append(call));
        return code.append(CALL).append("build();").toString();
    }

    private static List<String> overloadControl(QueueExperiment queue) {
        AdmissionConfig rules = queue.spec().admissionConfig();
        List<String> names = queue.classes().stream().map(ExecutorCode::quoted).toList();
        List<String> calls = new ArrayList<>();
        new TreeMap<>(rules.classLimits())
                .forEach((index, limit) -> calls.add("limit(" + names.get(index) + ", " + limit + ")"));
        new TreeMap<>(rules.controls().maxRunning())
                .forEach((index, cap) -> calls.add("maxRunning(" + names.get(index) + ", " + cap + ")"));
        new TreeMap<>(rules.controls().timeouts())
                .forEach((index, timeout) -> calls.add("timeout(" + names.get(index) + ", java.time.Duration.ofNanos("
                        + Math.max(1, Math.round(timeout.mean() * 1e9)) + "L))"
                        + (timeout instanceof Constant
                                ? ""
                                : " // the mean; Lane.withTimeout sets one for each task")));
        if (rules.dropRule() instanceof DropRule.Pushing pushing) {
            calls.add("pushout"
                    + arguments(
                            pushing.tagged().stream().sorted().map(names::get).toList()));
        }
        return calls;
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
