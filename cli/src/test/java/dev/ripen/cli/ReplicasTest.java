package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replicas behind each balancer, against theory. A service takes 20 ms on average. */
class ReplicasTest {
    private static JsonNode run(int servers, int queues, String placement, double load) {
        return Cli.json(
                        "run",
                        Cli.example("replicas.yaml"),
                        "--engine",
                        "virtual",
                        "--servers",
                        servers,
                        "--queues",
                        queues,
                        "--placement",
                        placement,
                        "--set",
                        "arrivals.load=" + load,
                        "--set",
                        "run.jobs=600000")
                .at("/runs/0");
    }

    private static double wait(JsonNode run) {
        return run.at("/classes/request/wait/mean").asDouble() / 0.02;
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(doubles = {0.5, 0.8})
    void eachBalancerWaitsAsTheoryHasIt(double load) {
        assertThat(wait(run(8, 4, "random", load)))
                .as("M/M/2")
                .isCloseTo(load * load / (1 - load * load), withinPercentage(5));
        // Round robin gives each of four replicas Erlang arrivals, so it is a G/M/1 queue with this root.
        double root = 0;
        for (int i = 0; i < 1000; i++) {
            root = Math.pow(4 * load / (4 * load + 1 - root), 4);
        }
        JsonNode inTurn = run(4, 4, "round-robin", load);
        assertThat(wait(inTurn)).isCloseTo(root / (1 - root), withinPercentage(5));
        assertThat(inTurn.get("checks").findValuesAsText("verdict")).containsOnly("not-applicable");
        double mitzenmacher = IntStream.rangeClosed(2, 12)
                .mapToDouble(i -> Math.pow(load, Math.pow(2, i) - 2))
                .sum();
        assertThat(wait(run(200, 200, "two-choices", load))).isCloseTo(mitzenmacher, withinPercentage(5));
        assertThat(wait(run(4, 4, "least-connections", load))).isLessThan(wait(inTurn));
    }

    /** An M/M/1 queue waits half a service at a load of a third, and 12.8 busy servers need 39 replicas to be below that. */
    @Test
    void capacityCountsReplicas() {
        assertThat(Cli.json(
                                "capacity",
                                Cli.example("replicas.yaml"),
                                "--queues",
                                16,
                                "--placement",
                                "random",
                                "--vary",
                                "queues",
                                "--target",
                                "wait.mean(request) <= 10ms")
                        .get("queues")
                        .asInt())
                .isEqualTo(39);
    }

    @Test
    void serversMustDivideAmongTheQueues() {
        Cli.run("run", Cli.example("replicas.yaml"), "--queues", 5)
                .assertRefused("16 servers do not divide evenly among 5 queues");
    }
}
