package dev.ripen.traces.internal.program;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.traces.internal.io.InputException;
import dev.ripen.traces.internal.io.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads rt-app's JSON, which may have comments, trailing commas and repeated keys. Every repeated key is kept, in order. */
final class RtAppParser {
    private static final int MAX_CHARS = 1 << 22;
    private static final int MAX_THREADS = 200_000;
    private static final int MAX_CPU = 100_000;
    private static final int USUAL_PRIORITY = 10;
    private static final double MICRO = 1e-6;
    private static final Set<String> OF_TASK = Set.of(
            "instance",
            "delay",
            "policy",
            "priority",
            "cpus",
            "dl-runtime",
            "dl-period",
            "dl-deadline",
            "loop",
            "phases");
    private static final Set<String> OF_PHASE = Set.of("loop", "cpus");

    /** A value under its key. A scalar has text, and an object or a list has children. */
    private record Node(String key, int line, @Nullable String text, List<Node> children) {
        Optional<Node> find(String name) {
            return children.stream().filter(child -> child.key.equals(name)).reduce((earlier, later) -> later);
        }
    }

    private final Path file;

    RtAppParser(Path file) {
        this.file = file;
    }

    RtAppFile parse() {
        Node root = tree();
        Node global = root.find("global").orElse(new Node("global", 1, null, List.of()));
        Node entries = root.find("tasks")
                .filter(node -> !node.children.isEmpty())
                .orElseThrow(() -> error(root, "it has no tasks; add some"));
        TaskAttributes.SchedulingClass usual =
                global.find("default_policy").map(this::policy).orElse(TaskAttributes.SchedulingClass.OTHER);
        List<TaskProgram> tasks = new ArrayList<>();
        for (Node entry : entries.children) {
            if (tasks.stream().anyMatch(task -> task.name().equals(entry.key))) {
                throw error(entry, "two tasks are named '" + entry.key + "'; rename one");
            }
            tasks.add(task(entry, usual));
        }
        tasks.removeIf(task -> task.instances() == 0);
        if (tasks.isEmpty()
                || tasks.size() > 1000
                || tasks.stream().mapToLong(TaskProgram::instances).sum() > MAX_THREADS) {
            throw error(entries, "there must be from 1 to 1000 tasks, with at most " + MAX_THREADS + " threads in all");
        }
        global.find("pi_enabled")
                .filter(node -> "true".equals(node.text)
                        && tasks.stream()
                                .flatMap(TaskProgram::events)
                                .anyMatch(event -> event.kind() == TaskProgram.Kind.LOCK))
                .ifPresent(node -> {
                    throw error(node, "priority inheritance is not modelled; set pi_enabled to false");
                });
        double duration = global.find("duration")
                .map(node -> number(node, -1, 1e9))
                .filter(seconds -> seconds > 0)
                .orElse(Double.POSITIVE_INFINITY);
        if (Double.isInfinite(duration) && tasks.stream().anyMatch(TaskProgram::endless)) {
            throw error(global, "a task loops for ever, so the run would never end; give global a duration in seconds");
        }
        return new RtAppFile(file.toString(), duration, List.copyOf(tasks));
    }

    private TaskProgram task(Node entry, TaskAttributes.SchedulingClass usual) {
        TaskAttributes.SchedulingClass kind =
                entry.find("policy").map(this::policy).orElse(usual);
        int priority = kind == TaskAttributes.SchedulingClass.DEADLINE
                ? 0
                : kind.realTime()
                        ? (int) whole(entry, "priority", USUAL_PRIORITY, 1, 99)
                        : (int) whole(entry, "priority", 0, -20, 19);
        double runtime = micros(entry, "dl-runtime", 0);
        double period = micros(entry, "dl-period", runtime);
        TaskAttributes attributes = new TaskAttributes(
                kind, priority, runtime, micros(entry, "dl-deadline", period), period, cpus(entry, null));
        List<TaskProgram.Phase> phases = new ArrayList<>();
        List<TaskProgram.Event> own = events(entry, entry.key, OF_TASK);
        for (Node phase : entry.find("phases").map(Node::children).orElse(List.of())) {
            phases.add(new TaskProgram.Phase(
                    whole(phase, "loop", 1, -1, Integer.MAX_VALUE),
                    attributes.on(cpus(phase, attributes.cpus())),
                    events(phase, entry.key, OF_PHASE)));
            requireTime(phase, phases.get(phases.size() - 1).loops(), phases.get(phases.size() - 1).events().stream());
        }
        if (!own.isEmpty() && !phases.isEmpty()) {
            throw error(
                    entry,
                    "task '" + entry.key + "' has both phases and events of its own; move the events into a phase");
        }
        phases.add(new TaskProgram.Phase(1, attributes, own));
        phases.removeIf(phase -> phase.loops() == 0 || phase.events().isEmpty());
        if (phases.isEmpty()) {
            throw error(entry, "task '" + entry.key + "' has no events; give it some, such as \"run\": 1000");
        }
        TaskProgram task = new TaskProgram(
                entry.key,
                file + ":" + entry.line,
                (int) whole(entry, "instance", 1, 0, MAX_THREADS),
                micros(entry, "delay", 0),
                whole(entry, "loop", -1, -1, Integer.MAX_VALUE),
                kind.realTime() ? 0 : priority,
                kind.realTime() ? 0 : runtime,
                List.copyOf(phases));
        requireTime(entry, task.loops(), task.events());
        return task;
    }

    private void requireTime(Node loop, long count, Stream<TaskProgram.Event> events) {
        Set<TaskProgram.Kind> blocking = EnumSet.of(
                TaskProgram.Kind.SUSPEND, TaskProgram.Kind.WAIT, TaskProgram.Kind.SYNC, TaskProgram.Kind.BARRIER);
        if (count < 0 && events.noneMatch(event -> event.time() > 0 || blocking.contains(event.kind()))) {
            throw error(
                    loop,
                    "the loop of '" + loop.key
                            + "' takes no time, so it would never end; add a run, a sleep or a timer");
        }
    }

    private List<TaskProgram.Event> events(Node parent, String task, Set<String> settings) {
        return parent.children.stream()
                .filter(node -> !settings.contains(node.key))
                .map(node -> event(node, task))
                .toList();
    }

    private TaskProgram.Event event(Node node, String task) {
        TaskProgram.Kind kind = Arrays.stream(TaskProgram.Kind.values())
                .filter(one -> node.key.startsWith(key(one)))
                .findFirst()
                .orElseThrow(() -> error(
                        node,
                        "'" + node.key + "' is not supported here; remove it. The events are "
                                + Arrays.stream(TaskProgram.Kind.values())
                                        .map(RtAppParser::key)
                                        .collect(Collectors.joining(", "))));
        return switch (kind) {
            case RUN, RUNTIME, SLEEP -> new TaskProgram.Event(kind, MICRO * number(node, 0, 1e15), "", "", false);
            case TIMER -> timer(node);
            case WAIT, SYNC ->
                new TaskProgram.Event(kind, 0, text(part(node, "ref")), text(part(node, "mutex")), false);
            case YIELD -> new TaskProgram.Event(kind, 0, "", "", false);
            default ->
                new TaskProgram.Event(
                        kind,
                        0,
                        kind == TaskProgram.Kind.SUSPEND && text(node).isEmpty() ? task : text(node),
                        "",
                        false);
        };
    }

    private TaskProgram.Event timer(Node node) {
        double period = number(part(node, "period"), 0, 1e15);
        String mode = node.find("mode").map(this::text).orElse("relative");
        if (period == 0 || !Set.of("relative", "absolute").contains(mode)) {
            throw error(
                    node,
                    period == 0
                            ? "a timer's period must be above 0; give it in microseconds"
                            : "a timer's mode must be relative or absolute, not '" + mode + "'");
        }
        return new TaskProgram.Event(
                TaskProgram.Kind.TIMER, MICRO * period, text(part(node, "ref")), "", mode.equals("absolute"));
    }

    private static String key(TaskProgram.Kind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private @Nullable BitSet cpus(Node parent, @Nullable BitSet inherited) {
        Node list = parent.find("cpus").orElse(null);
        if (list == null) {
            return inherited;
        }
        BitSet cpus = new BitSet();
        (list.text == null ? list.children : List.of(list)).forEach(cpu -> cpus.set((int) number(cpu, 0, MAX_CPU)));
        return cpus;
    }

    private TaskAttributes.SchedulingClass policy(Node node) {
        List<String> names = Arrays.stream(TaskAttributes.SchedulingClass.values())
                .map(kind -> "SCHED_" + kind)
                .toList();
        if (!names.contains(text(node))) {
            throw error(node, "unknown policy '" + text(node) + "'; the choices are " + String.join(", ", names));
        }
        return TaskAttributes.SchedulingClass.valueOf(text(node).substring("SCHED_".length()));
    }

    private double micros(Node parent, String key, double fallback) {
        return parent.find(key).map(node -> MICRO * number(node, 0, 1e15)).orElse(fallback);
    }

    private long whole(Node parent, String key, long fallback, long min, long max) {
        return parent.find(key)
                .map(node -> (long) number(node, (double) min, (double) max))
                .orElse(fallback);
    }

    private double number(Node node, double min, double max) {
        double value = node.text != null && node.text.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
                ? Double.parseDouble(node.text)
                : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw error(node, String.format(Locale.ROOT, "%s must be a number from %.0f to %.0f", node.key, min, max));
        }
        return value;
    }

    private Node part(Node node, String key) {
        return node.find(key).orElseThrow(() -> error(node, node.key + " needs the key '" + key + "'; add it"));
    }

    private String text(Node node) {
        if (node.text == null) {
            throw error(node, node.key + " must be a name in quotes");
        }
        return node.text;
    }

    private InputException error(Node node, String message) {
        return InputException.at(file.toString(), node.line, message);
    }

    private Node tree() {
        JsonFactory json = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                .build();
        CharBuffer text = CharBuffer.allocate(MAX_CHARS);
        try (Reader in = TextFiles.open(file)) {
            while (in.read(text) > 0) {
                if (!text.hasRemaining()) {
                    throw new InputException(file + ": an rt-app file may be at most 4 MB");
                }
            }
            // A bare "suspend" stands for the task's own name.
            try (JsonParser parser = json.createParser(text.flip()
                    .toString()
                    .replaceAll("(?m)^```.*", "")
                    .replaceAll("(?<!:\\s{0,9})(\"suspend\\d*\")(?=\\s*+[,}])", "$1:\"\""))) {
                parser.nextToken();
                return node("the file", parser);
            }
        } catch (JsonProcessingException e) {
            throw InputException.at(
                    file.toString(),
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "not valid JSON, or cut off; check the brackets, quotes and commas");
        } catch (IOException e) {
            throw InputException.of(file.toString(), "read", e);
        }
    }

    private static Node node(String key, JsonParser parser) throws IOException {
        int line = parser.currentTokenLocation().getLineNr();
        if (parser.currentToken() == null || !parser.currentToken().isStructStart()) {
            return new Node(key, line, parser.getText(), List.of());
        }
        List<Node> children = new ArrayList<>();
        while (!parser.nextValue().isStructEnd()) {
            children.add(node(Objects.requireNonNullElse(parser.currentName(), key), parser));
        }
        return new Node(key, line, null, children);
    }
}
