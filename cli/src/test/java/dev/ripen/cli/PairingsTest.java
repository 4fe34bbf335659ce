package dev.ripen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ripen.policies.internal.PolicyRegistry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every policy, in every kind of system and of arrivals, either runs or is refused with a reason. */
class PairingsTest {
    private static final List<String> SYSTEMS = List.of(
            "open.yaml",
            "open.yaml servers=3 buffer=4 admission.type=pushout admission.tagged=gold",
            "proportional.yaml buffer=5",
            "open.yaml arrivals.type=constant",
            "papers/assured-bursty.yaml",
            "papers/worst-case.yaml",
            "papers/premium.yaml",
            "tasks.yaml",
            "replay.yaml run=null",
            "papers/carra-emule-real.yaml arrivals.size=100B",
            "open.yaml system=swarm arrivals=null peers=20 files=4 requests=2 buffer=5 online.type=exponential online.mean=50ms",
            "papers/tandem.yaml stages=2",
            "papers/dumbbell.yaml link.buffer=5",
            "papers/dumbbell-udp.yaml",
            "open.yaml servers=2 classes.bulk.timeout=1ms classes.gold.max-running=1",
            "cluster/wide.yaml");

    /** The only pairs that are refused are those of a cluster with a policy that preempts. */
    private static final List<String> PREEMPTIVE = List.of(
            "rr",
            "ps",
            "srpt",
            "o1",
            "cfs",
            "eevdf",
            "emule",
            "{type: emule, rules: emule}",
            "{type: emule, rules: amule}",
            "{type: emule, rules: emule, full-chunks: false}",
            "mlfq",
            "stride",
            "lottery",
            "gittins",
            "las",
            "las-fixed",
            "las-linear",
            "las-log");

    static Stream<String> policies() {
        return Stream.concat(
                PolicyRegistry.builtIn().types().stream()
                        .flatMap(type -> Stream.concat(
                                Stream.of(type.name()),
                                type.keys().containsKey("preemptive")
                                        ? Stream.of("{type: " + type.name() + ", preemptive: true}")
                                        : Stream.empty())),
                Stream.of(
                        "{type: emule, rules: emule}",
                        "{type: emule, rules: amule}",
                        "{type: emule, rules: emule, full-chunks: false}"));
    }

    @ParameterizedTest
    @MethodSource("policies")
    @Tag("slow")
    void itRunsOrIsRefused(String policy) {

        for (String system : SYSTEMS) {
            String[] words = system.split(" ");
            List<Object> args = new ArrayList<>(List.of(
                    "run",
                    Cli.example(words[0]),
                    "--engine",
                    "virtual",
                    "--policy",
                    policy,
                    "--set",
                    "expect=null",
                    "--set",
                    "run.jobs=300"));
            Arrays.stream(words).skip(1).forEach(change -> args.addAll(List.of("--set", change)));

            Cli cli = Cli.run(args.toArray());

            if (system.startsWith("cluster") && (PREEMPTIVE.contains(policy) || policy.contains("preemptive: true"))) {
                cli.assertRefused("takes servers from running jobs");
            } else {
                assertThat(cli.status()).as("%s: %s", system, cli.err()).isIn(0, 1);
            }
        }
    }
}
