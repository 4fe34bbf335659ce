package dev.ripen.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.PolicyRegistry;
import java.util.List;

/** Writes the policies' part of the JSON Schema from their declared parameters. */
final class PolicySchema {
    private PolicySchema() {}

    /** The whole schema, with its definition of a policy brought up to date. */
    static ObjectNode update(JsonNode schema) {
        ObjectNode copy = schema.deepCopy();
        List<PolicyType> types = PolicyRegistry.builtIn().types();
        for (JsonNode names : copy.at("/definitions/policy").findValues("anyOf")) {
            if (names.path(1).path("description").asText().contains("plug-in")) {
                ArrayNode words = ((ObjectNode) names.get(0)).putArray("enum");
                types.forEach(type -> words.add(type.name()));
            }
        }
        ArrayNode clauses = ((ObjectNode) copy.at("/definitions/policy/else")).putArray("allOf");
        for (PolicyType type : types) {
            ObjectNode clause = clauses.addObject();
            clause.putObject("if").putObject("properties").putObject("type").put("const", type.name());
            ObjectNode then =
                    clause.putObject("then").put("description", type.summary()).put("additionalProperties", false);
            ObjectNode keys = then.putObject("properties").put("type", true);
            type.parameters().forEach(parameter -> describe(parameter, keys.putObject(parameter.key())));
        }
        return copy;
    }

    private static void describe(Parameter parameter, ObjectNode key) {
        key.put("description", parameter.description());
        if (parameter.key().equals("let")) {
            key.put("type", "object").putObject("additionalProperties").put("$ref", "#/definitions/setting");
            return;
        }
        switch (parameter.kind()) {
            case FLAG -> key.put("type", "boolean");
            case CHOICE -> parameter.choices().forEach(key.putArray("enum")::add);
            case CLASSES, ANY -> key.putArray("allOf").addObject().put("$ref", "#/definitions/setting");
            case NUMBER, INTEGER, DURATION -> {
                number(parameter, key);
                if (parameter.isPerClass()) {
                    key.withArray("type").add("object");
                    number(parameter, key.putObject("additionalProperties"));
                }
            }
        }
    }

    /** A string may hold a unit, so only a plain number can be held to the range. */
    private static void number(Parameter parameter, ObjectNode key) {
        key.putArray("type")
                .add(parameter.kind() == Parameter.Kind.INTEGER ? "integer" : "number")
                .add("string");
        if (Double.isFinite(parameter.min())) {
            key.put(parameter.allows(parameter.min()) ? "minimum" : "exclusiveMinimum", parameter.min());
        }
        if (Double.isFinite(parameter.max())) {
            key.put("maximum", parameter.max());
        }
    }
}
