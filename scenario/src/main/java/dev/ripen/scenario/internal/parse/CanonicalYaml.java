package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.config.YamlWriter;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The one spelling of a value by which a sweep names its points and its stored runs. It is part of store format 1, so
 * it must never change, and cannot be left to a library. Text for people comes from {@link YamlWriter}.
 */
public final class CanonicalYaml {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)(-?\\d|\\w)[\\w.+%/-]*");

    private CanonicalYaml() {}

    /** A value on one line. */
    public static String line(ConfigNode node) {
        if (node.entries() != null) {
            return node.map().entrySet().stream()
                    .map(entry -> scalar(entry.getKey()) + ": " + line(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node.items() != null) {
            return node.list().stream().map(CanonicalYaml::line).collect(Collectors.joining(", ", "[", "]"));
        }
        return scalar(node.text());
    }

    /** A text as one value, quoted unless it is plain. */
    private static String scalar(String text) {
        if (PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
            } else if ((c >= ' ' && c <= '~') || Character.isLetterOrDigit(c)) {
                quoted.appendCodePoint(c);
            } else {
                quoted.append(String.format(Locale.ROOT, Character.isBmpCodePoint(c) ? "\\u%04x" : "\\U%08x", c));
            }
        });
        return quoted.append('"').toString();
    }
}
