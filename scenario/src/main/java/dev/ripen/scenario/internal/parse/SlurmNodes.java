package dev.ripen.scenario.internal.parse;

import dev.ripen.traces.internal.io.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts the CPUs on the {@code NodeName} lines of a slurm.conf. */
final class SlurmNodes {
    /** The keys of such a line that are read. */
    static final Set<String> KEYS = Set.of(
            "nodename", "cpus", "procs", "boards", "sockets", "socketsperboard", "corespersocket", "threadspercore");

    private static final int MOST = 1_000_000;
    private static final Pattern PIECE = Pattern.compile("\\G(?:[^\\[\\],\\s]++|\\[([\\d,-]++)]|(,))");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    private final Map<String, SlurmSetting> defaults = new HashMap<>();
    private long cpus;
    private double nodes;

    void add(List<SlurmSetting> line) {
        SlurmSetting names = line.get(0);
        Map<String, SlurmSetting> node = names.is("DEFAULT") ? defaults : new HashMap<>(defaults);
        line.forEach(setting -> node.put(setting.key().equals("procs") ? "cpus" : setting.key(), setting));
        SlurmSetting state = node.get("state");
        if (names.is("DEFAULT") || (state != null && state.is("FUTURE"))) {
            return;
        }
        ToDoubleFunction<String> count =
                key -> node.containsKey(key) ? (double) node.get(key).whole(1, MOST) : 1;
        double sockets = node.containsKey("socketsperboard")
                ? count.applyAsDouble("boards") * count.applyAsDouble("socketsperboard")
                : count.applyAsDouble("sockets");
        double each = node.containsKey("cpus")
                ? count.applyAsDouble("cpus")
                : sockets * count.applyAsDouble("corespersocket") * count.applyAsDouble("threadspercore");
        cpus = (long) Math.min(Integer.MAX_VALUE, (double) cpus + each * hosts(names));
        nodes += hosts(names);
    }

    /** The mean CPUs of a node; NaN if there was none. */
    double cpusPerNode() {
        return (double) cpus / nodes;
    }

    /** Empty if there was no node. */
    OptionalInt cpus() {
        return cpus == 0 ? OptionalInt.empty() : OptionalInt.of((int) cpus);
    }

    /** The number of names in a list such as {@code a,c[01-16,20],r[1-2]n[1-4]}. */
    private static double hosts(SlurmSetting names) {
        Matcher piece = PIECE.matcher(names.value());
        double total = 0;
        double product = 0;
        int end = 0;
        while (piece.find()) {
            if (piece.group(2) != null) {
                total += product;
                product = 0;
            } else {
                product = Math.max(1, product) * (piece.group(1) == null ? 1 : numbers(piece.group(1), names));
            }
            end = piece.end();
        }
        if (end == 0 || end < names.value().length()) {
            throw notHosts(names);
        }
        return total + product;
    }

    private static double numbers(String ranges, SlurmSetting names) {
        double count = 0;
        for (String text : ranges.split(",", -1)) {
            Matcher range = RANGE.matcher(text);
            if (!range.matches()) {
                throw notHosts(names);
            }
            int more = range.group(2) == null ? 0 : Integer.parseInt(range.group(2)) - Integer.parseInt(range.group(1));
            if (more < 0) {
                throw notHosts(names);
            }
            count += 1 + more;
        }
        return count;
    }

    private static InputException notHosts(SlurmSetting names) {
        return names.mustBe("a list of hosts, such as c[01-16,20]");
    }
}
