package dev.ripen.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.PolicyRegistry;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.emule.ClientRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The clients' rules, against worked examples and against a model that scans its queue at every tick. */
class EmuleClientPolicyTest {
    private static final PolicySpec EMULE = PolicySpec.of("emule").with("rules", "emule");

    static Stream<PolicySpec> byTurns() {
        PolicySpec plain = EMULE.with("rate", 1 << 20)
                .with("turn-size", 3 << 19)
                .with("received", Rig.perClass(0, 5 << 20, 40 << 20))
                .with("gives", Rig.perClass(0.3, 0, 1));
        return Stream.of(
                plain,
                plain.with("rules", "amule").with("turn-time", 1),
                plain.with("friends", "y"),
                plain.with("additive", Math.PI));
    }

    static Stream<PolicyFactory> all() {
        return Stream.concat(
                        byTurns(),
                        Stream.of(
                                EMULE.with("rules", "amule").with("queue", 2).with("turn-time", 1),
                                EMULE.with("full-chunks", false)
                                        .with("turn-time", 2)
                                        .with("credit", Rig.perClass(1, 2, 5))))
                .map(PolicyRegistry.builtIn()::resolve);
    }

    @ParameterizedTest
    @MethodSource("all")
    void keepsTheContractOfEveryPolicy(PolicyFactory factory) {
        PolicyContractTest contract = new PolicyContractTest();
        contract.servesEveryJobInFullAndNeverIdlesOnWork(factory);
        contract.neverPicksAJobThatWasRemoved(factory);
        contract.threadsPlanTheSameScheduleAsVirtualTime(factory);
    }

    @ParameterizedTest
    @CsvSource({"emule,600,4,0.7,1680", "emule,3600,1,0.7,2520", "emule,60,1,1.8,108", "amule,60,1,250,15000"})
    void scoresTheWait(String rules, double waited, double credit, double file, double score) {
        PolicySpec spec = EMULE.with("rules", rules).with("credit", credit).with("file", file);
        Policy policy = make(spec);
        JobRecord task = request(0, 0, 0);
        policy.add(task, 0);
        assertThat(policy.priority(task, waited)).isCloseTo(score, within(1e-9));
    }

    /** A friend holds the slot for an hour, so that the second job has waited that long when its turn begins. */
    @ParameterizedTest
    @CsvSource({"600,0,1500", "3600,1,540"})
    void aChallengerOvertakesAFrozenScore(double arrival, int classIndex, double after) {
        PolicySpec spec = EMULE.with("full-chunks", false).with("friends", "z").with("credit", Rig.perClass(1, 10, 1));
        List<Rig.Given> jobs =
                List.of(new Rig.Given(0, 3600, 2), new Rig.Given(0, 9000, 0), new Rig.Given(arrival, 1, classIndex));
        assertThat(Rig.virtual(spec, 1, jobs).get(2).start()).isCloseTo(3600 + after, within(1e-6));
    }

    /** The holder has waited an hour, and its score goes on growing. */
    @ParameterizedTest
    @CsvSource({"600,0,Infinity", "3600,1,600"})
    void underThePapersRulesOnlyAFasterScoreOvertakes(double arrival, int classIndex, double after) {
        Policy policy = make(PolicySpec.of("emule").with("credit", Rig.perClass(1, 10, 1)));
        policy.add(request(0, 0, 0), 0);
        policy.add(request(1, classIndex, arrival), arrival);
        List<Job> running = List.of(policy.pick(3600));

        assertThat(policy.victim(running, 3600)).isNull();
        assertThat(policy.nextDecision(running, 3600)).isCloseTo(3600 + after, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"emule,5000,6250", "emule,100,300", "amule,5000,5000"})
    void nobodyGetsPastTheHardLimit(String rules, int queue, int limit) {
        Policy policy = make(EMULE.with("rules", rules).with("queue", queue));
        List<JobRecord> requests =
                IntStream.range(0, 7000).mapToObj(id -> request(id, 0, 0)).toList();
        requests.forEach(request -> policy.add(request, 0));

        assertThat(requests)
                .filteredOn(request -> policy.priority(request, 10) > 0)
                .isEqualTo(requests.subList(0, limit));
    }

    @ParameterizedTest
    @CsvSource({
        "emule,true,1024,0.7,9520",
        "emule,false,1024,1e6,3600",
        "amule,true,1024,0.7,3600",
        "amule,true,10240,0.7,1024",
        "amule,true,10240,250,1024"
    })
    void aTurnEnds(String rules, boolean fullChunks, double rate, double file, double end) {
        PolicySpec spec = EMULE.with("rules", rules).with("rate", rate).with("file", Rig.perClass(file, 0.7, 0.7));
        List<Rig.Given> jobs = List.of(new Rig.Given(0, 20_000, 0), new Rig.Given(1, 1, 1));
        assertThat(Rig.virtual(fullChunks ? spec : spec.with("full-chunks", false), 1, jobs)
                        .get(1)
                        .start())
                .isCloseTo(end, within(1e-6));
    }

    @ParameterizedTest
    @MethodSource("all")
    void passesTheAudit(PolicyFactory factory) {
        RunConfig config = Rig.config(factory, 3, 9, Rig.randomJobs(1, 60, 3));
        Audit audit = new Audit(() -> config.makePolicy().policy(), 3, 9);
        audit.close(SteppedClock.engine(true, 1000)
                .run(config, RunListeners.NONE.listening(audit))
                .jobs()
                .unfinished());
        assertThat(audit.findings().violations()).isEmpty();
        assertThat(audit.picks()).isPositive();
    }

    /** The queue holds one request of credit 2. One that is refused has no score until it is let in. */
    @ParameterizedTest
    @CsvSource({"emule,0,true", "emule,1,false", "emule,2,false", "amule,2,true"})
    void aFullQueueRefuses(String rules, int classIndex, boolean refused) {
        PolicySpec spec =
                EMULE.with("rules", rules).with("queue", 1).with("file", 1).with("credit", Rig.perClass(1, 2, 4));
        Policy policy = make(spec);
        List<JobRecord> tasks = List.of(request(0, 1, 0), request(1, classIndex, 0));
        tasks.forEach(task -> policy.add(task, 0));

        assertThat(policy.priority(tasks.get(1), 10)).isEqualTo(refused ? -1.0 : 10.0 * (1 << classIndex));
        policy.remove(tasks.get(0), 20);
        assertThat(policy.priority(tasks.get(1), 30)).isEqualTo((refused ? 10.0 : 30.0) * (1 << classIndex));
    }

    @ParameterizedTest
    @CsvSource({"emule,1740", "amule,1300"})
    void aRefusedRequestAsksAgain(String rules, double interval) {
        PolicySpec spec = EMULE.with("rules", rules).with("queue", 2).with("file", Rig.perClass(1, 2, 2));
        Policy policy = make(spec);
        JobRecord last = request(2, 0, 0);
        List.of(request(0, 2, 0), request(1, 1, 0), last).forEach(task -> policy.add(task, 0));
        policy.pick(5);
        assertThat(policy.priority(last, 2000)).isEqualTo(2000 - interval);
    }

    @Test
    void amuleSparesAReleaseInHalfOfTheSlots() {
        PolicySpec spec = EMULE.with("rules", "amule").with("turn-time", 10).with("file", Rig.perClass(250, 1, 1));
        List<Rig.Given> jobs = List.of(new Rig.Given(0, 99, 0), new Rig.Given(5, 99, 1), new Rig.Given(6, 1, 1));
        assertThat(Rig.virtual(spec, 2, jobs).get(2).start()).isCloseTo(15, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("byTurns")
    void equalsTheNaiveModel(PolicySpec spec) {
        for (int slots = 1; slots <= 3; slots++) {
            List<Rig.Given> jobs = Rig.randomJobs(slots, 200, slots).stream()
                    .filter(job -> job.service() > 0 && job.owner() != null)
                    .toList();
            assertThat(Rig.virtual(spec, slots, jobs).stream()
                            .mapToDouble(Rig.Got::finish)
                            .toArray())
                    .containsExactly(new Naive(spec, jobs).finishes(slots), within(1e-6));
        }
    }

    private static Policy make(PolicySpec spec) {
        return PolicyRegistry.builtIn().resolve(spec).make(Rig.CLASSES, 1, 1).policy();
    }

    private static JobRecord request(long id, int classIndex, double arrival) {
        JobRecord task = new JobRecord();
        task.classIndex = classIndex;
        task.arrive(id, arrival);
        return task;
    }

    /** Steps by half a second, on which every event of these jobs falls. A slot sends 1 MiB a second. */
    private static final class Naive {
        final Map<String, Object> keys;
        final List<Rig.Given> jobs;
        final Map<String, double[]> books = new HashMap<>();
        final List<Integer> queue = new ArrayList<>();
        final List<Integer> held = new ArrayList<>();
        final double[] since;
        final double[] done;

        Naive(PolicySpec spec, List<Rig.Given> jobs) {
            keys = spec.settings();
            this.jobs = jobs;
            since = new double[jobs.size()];
            done = new double[jobs.size()];
        }

        double[] finishes(int slots) {
            double turn = keys.containsKey("turn-time") ? 1 : 1.5;
            double[] finish = new double[jobs.size()];
            int next = 0;
            for (int tick = 0; next < jobs.size() || !held.isEmpty(); tick++) {
                double now = tick / 2.0;
                for (int job : List.copyOf(held)) {
                    if (done[job] + now - since[job] >= jobs.get(job).service()) {
                        vacate(job, now);
                        finish[job] = now;
                    }
                }
                for (; next < jobs.size() && jobs.get(next).arrival() <= now; next++) {
                    double opening = new double[] {0, 5, 40}[jobs.get(next).classIndex()];
                    books.putIfAbsent(jobs.get(next).owner(), new double[] {opening, 0});
                    since[next] = now;
                    queue.add(next);
                }
                while (held.size() < slots && !queue.isEmpty()) {
                    grant(now);
                }
                held.sort(Comparator.<Integer>comparingDouble(job -> since[job]).thenComparing(job -> job));
                for (int job : List.copyOf(held)) {
                    if (!queue.isEmpty() && !friend(job) && now - since[job] >= turn) {
                        vacate(job, now);
                        queue.add(job);
                        grant(now);
                    }
                }
            }
            return finish;
        }

        boolean friend(int job) {
            return keys.containsKey("friends") && jobs.get(job).classIndex() == 1;
        }

        void vacate(int job, double now) {
            double served = now - since[job];
            held.remove(Integer.valueOf(job));
            done[job] += served;
            since[job] = now;
            double[] book = books.get(jobs.get(job).owner());
            book[0] += served * new double[] {0.3, 0, 1}[jobs.get(job).classIndex()];
            book[1] += served;
        }

        void grant(double now) {
            int best = 0;
            for (int i = 1; i < queue.size(); i++) {
                best = score(queue.get(i), now) > score(queue.get(best), now) + 1e-9 ? i : best;
            }
            int job = queue.remove(best);
            since[job] = now;
            held.add(job);
        }

        double score(int job, double now) {
            double[] book = books.get(jobs.get(job).owner());
            double credit =
                    ClientRules.named(keys.get("rules").toString()).credit(book[0] * (1 << 20), book[1] * (1 << 20));
            double waited = now - since[job];
            return friend(job) ? 1e9 : keys.containsKey("additive") ? waited + Math.PI * (credit - 1) : waited * credit;
        }
    }
}
