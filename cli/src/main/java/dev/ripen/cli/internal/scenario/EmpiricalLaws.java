package dev.ripen.cli.internal.scenario;

import dev.ripen.cli.internal.config.Node;
import dev.ripen.traces.internal.law.Constant;
import dev.ripen.traces.internal.law.Distribution;
import dev.ripen.traces.internal.law.Mixture;
import java.util.List;

/** Reads a law that is given by its values. */
final class EmpiricalLaws {
    private EmpiricalLaws() {}

    static Distribution read(Node node, Context context) {
        List<Distribution> values = node.allow("type", "values", "weights").get("values").list().stream()
                .<Distribution>map(value -> new Constant(value.durationOrZero()))
                .toList();
        return new Mixture(Laws.weights(node, values.size()), values);
    }
}
