package dev.ripen.analysis.internal.tune;

import dev.ripen.analysis.internal.queue.QueueExperiment;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.emule.ClientRules;
import dev.ripen.policies.internal.emule.EmulePaperPolicy;
import dev.ripen.traces.internal.io.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The coefficients of {@code emule}. Some are the uploader's to set and some a peer's, so none but the file priority is
 * searched unless it is asked for. A key such as {@code gives.me} is that of one class, and the others keep theirs.
 */
record EmuleCoefficients(QueueExperiment scenario) {
    private static final List<String> BY_CLASS = List.of("file", "credit", "gives");
    private static final List<String> OF_CLIENTS = List.of("additive", "turn-size");

    /** From this ratio on, 2 R / S allows the highest credit. */
    private static final double MOST_GIVEN = 5;

    static Optional<EmuleCoefficients> of(QueueExperiment scenario) {
        return scenario.policy().type().equals(EmulePaperPolicy.TYPE)
                ? Optional.of(new EmuleCoefficients(scenario))
                : Optional.empty();
    }

    List<List<String>> stages(List<String> asked) {
        asked.forEach(this::check);
        return List.of(asked.isEmpty() ? List.of("file") : asked);
    }

    /** Nothing for {@code file} of all classes, which is searched as any slope is. */
    Optional<Coefficient> coefficient(String key, double typicalWait) {
        if (key.equals("file")) {
            return Optional.empty();
        }
        String[] path = key.split("\\.", 2);
        PolicyFactory.Instance read = scenario.spec().makePolicy();
        double chunk = rules().turnSize();
        Coefficient.Scale scale = switch (path[0]) {
            case "gives" -> Coefficient.Scale.linear(-2, MOST_GIVEN - 2, 2, 1);
            case "credit" -> Coefficient.Scale.linear(-2, 4, 4, 1.5);
            case "file" -> Coefficient.Scale.logarithmic(-6, 6, 0.7, 1);
            case "turn-size" -> Coefficient.Scale.logarithmic(-3, 4, chunk, 1);
            default -> Coefficient.Scale.logarithmic(-8, 4, typicalWait, 1);
        };
        double[] all = read.perClass().getOrDefault(path[0], new double[] {
            read.single().getOrDefault(key, Double.NaN)
        });
        double[] given = (path.length == 2
                        ? DoubleStream.of(all[scenario.classes().indexOf(path[1])])
                        : Arrays.stream(all))
                .map(value -> value > 0 || path[0].equals("gives")
                        ? value
                        : scale.value().applyAsDouble(0))
                .toArray();
        return Optional.of(new Coefficient(key, BY_CLASS.contains(key), given, 0, false, scale, values -> values));
    }

    private void check(String key) {
        String[] path = key.split("\\.", 2);
        if (!OF_CLIENTS.contains(key)
                && !(BY_CLASS.contains(path[0])
                        && (path.length == 1 || scenario.classes().contains(path[1])))) {
            throw new InputException("policy emule has no coefficient '" + key + "'; the choices are "
                    + String.join(", ", OF_CLIENTS) + ", " + String.join(", ", BY_CLASS)
                    + ", or one of the last three with a class, as in gives."
                    + scenario.classes().get(0));
        }
        if (OF_CLIENTS.contains(key) && rules() == ClientRules.PAPER) {
            throw new InputException(
                    key + " has no effect under the paper's rules; set policy.rules to emule or amule");
        }
        if (path[0].equals("gives")) {
            double[] credits = scenario.spec().makePolicy().perClass().getOrDefault("credit", new double[0]);
            boolean fixed = IntStream.range(0, credits.length)
                    .filter(index ->
                            path.length == 1 || scenario.classes().get(index).equals(path[1]))
                    .noneMatch(index -> Double.isNaN(credits[index]));
            if (fixed) {
                throw new InputException(
                        key + " has no effect while the credit is fixed; remove policy.credit, or tune credit");
            }
        }
    }

    private ClientRules rules() {
        return ClientRules.named(scenario.policy()
                .spec()
                .settings()
                .getOrDefault("rules", ClientRules.KEYS.get(0))
                .toString());
    }
}
