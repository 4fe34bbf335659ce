package dev.ripen.policies.internal.share;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FairShareTest {
    private Dispatcher dispatcher;
    private long ids;
    private double now;

    private void start(PolicySpec spec, int servers) {
        dispatcher = new Dispatcher(
                PolicyRegistry.builtIn()
                        .resolve(spec)
                        .make(List.of("one"), servers, 1)
                        .policy(),
                servers,
                null);
    }

    private void add(String owner, int jobs) {
        for (int i = 0; i < jobs; i++) {
            JobRecord job = new JobRecord();
            job.owner = owner;
            job.arrive(ids++, now);
            dispatcher.add(job, now);
        }
    }

    private String serve(double service) {
        JobRecord job = dispatcher.start(0, now);
        now += service;
        dispatcher.finish(job, now);
        return job.owner;
    }

    @Test
    void backloggedOwnersShareTimeByWeightWhateverTheirSizes() {
        start(PolicySpec.of("fair-share").with("owner-weight", Map.of("a", 3)), 1);
        add("a", 5000);
        add("b", 5000);
        double ofA = 0;
        for (int i = 0; i < 4000; i++) {
            JobRecord job = dispatcher.start(0, now);
            now += job.owner.equals("a") ? 0.01 : 0.03;
            ofA += job.owner.equals("a") ? 0.01 : 0;
            dispatcher.finish(job, now);
        }
        assertThat(ofA / now).isCloseTo(0.75, within(0.005));
    }

    /** Four seconds of use have halved twice, to one second, after 200 s. */
    @ParameterizedTest
    @CsvSource({"190, recent", "210, old"})
    void useHalvesInEachHalfLife(double gap, String first) {
        start(PolicySpec.of("fair-share").with("half-life", 100), 1);
        add("old", 1);
        serve(4);
        now += gap;
        add("recent", 1);
        serve(1);
        dispatcher.rewind(now);
        now = 0;
        add("old", 1);
        add("recent", 1);
        assertThat(serve(1)).isEqualTo(first);
    }

    @Test
    void aFloodDoesNotTakeEveryServerAtOnce() {
        start(PolicySpec.of("fair-share"), 2);
        add("flood", 100);
        add("other", 1);
        assertThat(List.of(dispatcher.start(0, 0).owner, dispatcher.start(1, 0).owner))
                .containsExactly("flood", "other");
    }

    @Test
    void aHeavyOwnerIsRememberedThroughManyLightOnes() {
        start(PolicySpec.of("fair-share"), 1);
        add("heavy", 1);
        serve(1);
        for (int i = 0; i < 20_000; i++) {
            add("light " + i, 1);
            serve(1e-6);
        }
        add("heavy", 1);
        add("light 19999", 1);
        assertThat(serve(1)).isEqualTo("light 19999");
    }
}
