package dev.ripen.scenario.internal.parse;

import dev.ripen.scenario.internal.config.ConfigNode;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a scenario as YAML that reads back the same, whatever its names hold. */
public final class CanonicalYaml {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null)$)(-?\\d|\\w)[\\w.+%/-]*");

    private CanonicalYaml() {}

    /** A whole file, with a line for each key, each class and each expectation. */
    public static String document(ConfigNode root) {
        StringBuilder text = new StringBuilder();
        root.map().forEach((key, value) -> {
            text.append(scalar(key)).append(':');
            if (key.equals("classes") && !value.map().isEmpty()) {
                value.map()
                        .forEach((name, entry) -> text.append("\n  ")
                                .append(scalar(name))
                                .append(": ")
                                .append(line(entry)));
            } else if (key.equals("expect") && !value.list().isEmpty()) {
                value.list().forEach(item -> text.append("\n  - ").append(line(item)));
            } else {
                text.append(' ').append(line(value));
            }
            text.append('\n');
        });
        return text.toString();
    }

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
    public static String scalar(String text) {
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
