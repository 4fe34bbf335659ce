package dev.ripen.scenario.internal.config;

import java.io.StringWriter;
import java.util.Set;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes a scenario, or a part of one, as YAML that {@link ConfigReader} reads back the same. */
public final class YamlWriter {
    /** The keys whose entries each get a line in a document. */
    private static final Set<String> IN_BLOCKS = Set.of("", "classes", "expect");

    private YamlWriter() {}

    /** A whole file, with a line for each key, each class and each expectation. */
    public static String document(ConfigNode root) {
        return write(convert(root, IN_BLOCKS));
    }

    /** A value on one line. */
    public static String line(ConfigNode node) {
        return write(convert(node, Set.of())).strip();
    }

    private static String write(Node node) {
        DumperOptions options = new DumperOptions();
        options.setSplitLines(false);
        options.setIndicatorIndent(2);
        options.setIndentWithIndicator(true);
        options.setMaxSimpleKeyLength(1024);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(node, text);
        return text.toString();
    }

    private static Node convert(ConfigNode node, Set<String> inBlocks) {
        DumperOptions.FlowStyle style =
                inBlocks.contains(node.path()) ? DumperOptions.FlowStyle.BLOCK : DumperOptions.FlowStyle.FLOW;
        if (node.entries() != null) {
            return new MappingNode(
                    Tag.MAP,
                    node.map().entrySet().stream()
                            .map(entry -> new NodeTuple(scalar(entry.getKey()), convert(entry.getValue(), inBlocks)))
                            .toList(),
                    style);
        }
        return node.items() == null
                ? scalar(node.text())
                : new SequenceNode(
                        Tag.SEQ,
                        node.list().stream()
                                .map(item -> convert(item, Set.of()))
                                .toList(),
                        style);
    }

    /** The reader takes every scalar as text, so only one that would mean null or a merge, or is not printable, is quoted. */
    private static Node scalar(String text) {
        Tag tag = new Resolver().resolve(NodeId.scalar, text, true);
        boolean quoted = tag.equals(Tag.NULL)
                || tag.equals(Tag.MERGE)
                || text.chars().anyMatch(c -> Character.isISOControl(c) || c == '\u2028' || c == '\u2029');
        return new ScalarNode(
                quoted ? Tag.STR : tag,
                text,
                null,
                null,
                quoted ? DumperOptions.ScalarStyle.DOUBLE_QUOTED : DumperOptions.ScalarStyle.PLAIN);
    }
}
