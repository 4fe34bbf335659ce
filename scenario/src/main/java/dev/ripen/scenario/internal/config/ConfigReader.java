package dev.ripen.scenario.internal.config;

import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.TextFiles;
import dev.ripen.traces.internal.program.RtAppFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML or JSON into {@link ConfigNode}s. No tag makes an object, and a null value counts as left out. */
public final class ConfigReader {
    private static final int MAX_CHARS = 1 << 20;
    private static final int MAX_DEPTH = 30;
    private static final int MAX_VALUES = 100_000;

    private final IntFunction<String> placeOfLine;
    private int values;

    private ConfigReader(IntFunction<String> placeOfLine) {
        this.placeOfLine = placeOfLine;
    }

    public static ConfigNode read(Path file) {
        StringBuilder text = new StringBuilder();
        try (BufferedReader in = TextFiles.open(file)) {
            char[] buffer = new char[8192];
            for (int n = in.read(buffer); n >= 0 && text.length() <= MAX_CHARS; n = in.read(buffer)) {
                text.append(buffer, 0, n);
            }
        } catch (IOException e) {
            throw InputException.of(file.toString(), "read", e);
        }
        if (text.length() > MAX_CHARS) {
            throw new InputException(file + ": a scenario may be at most 1 MB; if this is a trace, use ripen replay");
        }
        if (RtAppFile.recognises(text.toString())) {
            // The file is the workload of a scenario that is all defaults.
            ConfigNode usual = read("{arrivals: {type: rt-app}, policy: eevdf, placement: linux}", file.toString());
            return usual.with(
                    "arrivals",
                    usual.get("arrivals")
                            .with(
                                    "file",
                                    ConfigNode.ofText(
                                            usual.place(), "arrivals.file", String.valueOf(file.getFileName()))));
        }
        return read(text.toString(), file.toString());
    }

    /** Reads the text of a file with this name. */
    public static ConfigNode read(String text, String file) {
        return new ConfigReader(line -> file + ":" + line)
                .parse(text, "")
                .orElseThrow(() ->
                        InputException.at(file, 1, "it is empty; a scenario needs arrivals, classes and a policy"));
    }

    /** Reads the value of a flag, which will stand at {@code path}. */
    public static Optional<ConfigNode> readFlag(String text, String flag, String path) {
        return new ConfigReader(line -> flag).parse(text, path);
    }

    private Optional<ConfigNode> parse(String text, String path) {
        LoaderOptions options = new LoaderOptions();
        options.setNestingDepthLimit(MAX_DEPTH);
        options.setMaxAliasesForCollections(MAX_VALUES);
        options.setMergeOnCompose(true);
        // A code fence that was copied along with the text becomes a blank line, which keeps the line numbers.
        String bare = text.replace("\r\n", "\n").replace('\r', '\n').replaceAll("(?m)^```.*", "");
        // JSON may be indented with tabs, which YAML forbids.
        String yaml = bare.stripLeading().startsWith("{") ? bare.replace('\t', ' ') : bare;
        try {
            AliasExpansionLimit.excess(new ParserImpl(new StreamReader(yaml), options), MAX_VALUES, MAX_DEPTH)
                    .ifPresent(line -> {
                        throw tooLarge(placeOfLine.apply(line));
                    });
            org.yaml.snakeyaml.nodes.Node root = new Composer(
                            new ParserImpl(new StreamReader(yaml), options), new Resolver(), options)
                    .getSingleNode();
            return root == null ? Optional.empty() : convert(root, place(root), path, 0);
        } catch (MarkedYAMLException e) {
            String place = placeOfLine.apply(
                    e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1);
            throw new InputException(
                    place + ": not valid YAML: " + e.getProblem() + "; check the brackets, quotes and indentation");
        } catch (ReaderException e) {
            throw new InputException(placeOfLine.apply((int) yaml.substring(
                                    0, Math.max(0, yaml.indexOf(e.getCodePoint())) + 1)
                            .lines()
                            .count())
                    + ": it holds a control character; remove it, and save the file as UTF-8 text");
        } catch (YAMLException e) {
            throw new InputException(placeOfLine.apply(1) + ": not valid YAML: " + e.getMessage());
        }
    }

    private Optional<ConfigNode> convert(org.yaml.snakeyaml.nodes.Node yaml, String place, String path, int depth) {
        if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
            throw tooLarge(place);
        }
        if (yaml instanceof MappingNode mapping) {
            return Optional.of(
                    new ConfigNode(place, path, entries(mapping, ConfigNode.emptyMap(place, path), depth), null, null));
        }
        if (yaml instanceof SequenceNode sequence) {
            List<ConfigNode> items = new ArrayList<>();
            sequence.getValue()
                    .forEach(item -> convert(item, place(item), path, depth + 1).ifPresent(items::add));
            return Optional.of(new ConfigNode(place, path, null, List.copyOf(items), null));
        }
        return yaml.getTag().equals(Tag.NULL)
                ? Optional.empty()
                : Optional.of(ConfigNode.ofText(place, path, text((ScalarNode) yaml, place)));
    }

    private Map<String, ConfigNode> entries(MappingNode mapping, ConfigNode parent, int depth) {
        Map<String, ConfigNode> entries = new LinkedHashMap<>();
        for (NodeTuple tuple : mapping.getValue()) {
            String place = place(tuple.getKeyNode());
            if (!(tuple.getKeyNode() instanceof ScalarNode scalar)) {
                throw new InputException(place + ": a key must be a name, not a map or a list");
            }
            String key = text(scalar, place);
            if (entries.containsKey(key)) {
                throw new InputException(place + ": '" + key + "' is given twice; remove one");
            }
            Optional<ConfigNode> value = convert(tuple.getValueNode(), place, parent.pathTo(key), depth + 1);
            if (value.isEmpty()
                    && tuple.getValueNode() instanceof ScalarNode blank
                    && blank.getValue().isEmpty()) {
                throw new InputException(place + ": '" + key + "' has no value; write '" + key
                        + ": value' with a space after the colon, or remove it"
                        + (key.contains(")") ? "; a formula that holds a comma needs quotes" : ""));
            }
            value.ifPresent(node -> entries.put(key, node));
        }
        return Collections.unmodifiableMap(entries);
    }

    private static InputException tooLarge(String place) {
        return new InputException(place + ": with its aliases expanded, a scenario may have " + MAX_VALUES
                + " keys and values, and " + MAX_DEPTH + " levels; simplify it");
    }

    private static String text(ScalarNode scalar, String place) {
        if (scalar.getValue().indexOf(TextFiles.UNDECODABLE) >= 0) {
            throw new InputException(
                    place + ": '" + scalar.getValue() + "' is in a legacy encoding; save the file as UTF-8");
        }
        return Normalizer.normalize(scalar.getValue(), Normalizer.Form.NFC);
    }

    private String place(org.yaml.snakeyaml.nodes.Node yaml) {
        return placeOfLine.apply(yaml.getStartMark().getLine() + 1);
    }
}
