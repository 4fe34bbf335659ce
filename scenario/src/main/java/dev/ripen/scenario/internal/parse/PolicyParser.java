package dev.ripen.scenario.internal.parse;

import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.Suggestions;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.Rates;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a {@code policy}, and points the policy's own complaints at the line that they concern. */
public final class PolicyParser {
    private PolicyParser() {}

    /** Reads a policy, and proves that it can be made for this system. */
    public static PolicyFactory read(ConfigNode node, PolicyRegistry catalog, List<String> classes, int servers) {
        ConfigNode policy = node.typed();
        PolicyFactory factory = null;
        try {
            factory = catalog.resolve(spec(policy));
            factory.make(classes, servers, 1);
            return factory;
        } catch (PolicyException e) {
            ConfigNode culprit = policy;
            for (String key : e.path()) {
                culprit =
                        culprit.entries() == null ? culprit : culprit.find(key).orElse(culprit);
            }
            // A key that the policy takes has a wrong value. Any other key, or a class under a key, is itself wrong.
            String value = e.path().equals(List.of("type"))
                            || (factory != null && e.path().size() == 1)
                    ? culprit.scalar()
                    : null;
            String wrong = value != null || e.path().isEmpty()
                    ? String.valueOf(value)
                    : e.path().get(e.path().size() - 1);
            throw culprit.error(e.getMessage() + Suggestions.suggestion(wrong, e.choices()));
        }
    }

    /** The type and settings as they are written, not yet checked. */
    public static PolicySpec spec(ConfigNode node) {
        Map<String, Object> settings = new LinkedHashMap<>();
        String type = node.typed().get("type").text();
        node.typed()
                .with("type", null)
                .map()
                .forEach((key, value) -> settings.put(
                        key,
                        value.items() != null && takesNumbers(type, key)
                                ? value.list().stream()
                                        .map(item -> scalar(item.text()))
                                        .toList()
                                : value(value)));
        return new PolicySpec(type, settings);
    }

    private static boolean takesNumbers(String type, String key) {
        return PolicyRegistry.builtIn().types().stream()
                .filter(known -> known.name().equals(type))
                .flatMap(known -> known.parameters().stream())
                .anyMatch(parameter -> parameter.key().equals(key) && parameter.kind() == Parameter.Kind.ANY);
    }

    private static Object value(ConfigNode node) {
        if (node.entries() != null) {
            Map<String, Object> perClass = new LinkedHashMap<>();
            node.map()
                    .forEach((name, entry) ->
                            perClass.put(name, entry.entries() == null ? scalar(entry.text()) : value(entry)));
            return perClass;
        }
        if (node.scalar() != null) {
            return scalar(node.text());
        }
        // A list chooses classes.
        Map<String, Object> chosen = new LinkedHashMap<>();
        node.list().forEach(name -> chosen.put(name.text(), true));
        return chosen;
    }

    private static Object scalar(String text) {
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        return Durations.parse(text)
                .<Object>map(BigDecimal::doubleValue)
                .or(() -> Rates.parse(text))
                .orElse(text);
    }
}
