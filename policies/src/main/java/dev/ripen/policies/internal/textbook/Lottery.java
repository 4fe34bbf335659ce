package dev.ripen.policies.internal.textbook;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.QuantumTimer;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lottery scheduling: each turn goes to the holder of a ticket that is drawn from those of the waiting jobs.
 *
 * <p>Source: Waldspurger and Weihl, Lottery scheduling: flexible proportional-share resource management (1994).
 */
public final class Lottery implements Policy, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named("lottery", "turns by a draw of tickets", Lottery::new)
            .with(Stride.TICKETS, SimplePolicyType.quantum("the length of a turn"));

    private final double[] tickets;
    private final QuantumTimer timer;
    private final SplittableRandom random;
    private final List<List<Job>> byClass;
    private final IdentityHashMap<Job, Integer> positions = new IdentityHashMap<>();

    private Lottery(Settings settings) {
        tickets = settings.perClass(Stride.TICKETS.key());
        timer = new QuantumTimer(settings.quantum());
        random = new SplittableRandom(settings.seed());
        byClass =
                Stream.<List<Job>>generate(ArrayList::new).limit(tickets.length).toList();
    }

    @Override
    public PolicyTraits traits() {
        return PolicyTraits.blind(Blocking.NONE, Discipline.Plain.UNKNOWN);
    }

    @Override
    public void add(Job job, double now) {
        List<Job> peers = byClass.get(job.classIndex());
        positions.put(job, peers.size());
        peers.add(job);
        timer.joined(now);
    }

    /** Each class in turn takes the lead with its share of the tickets so far. Its jobs then have equal chances. */
    @Override
    public Job pick(double now) {
        List<Job> winners = List.of();
        double total = 0;
        for (int index = 0; index < tickets.length; index++) {
            double held = tickets[index] * byClass.get(index).size();
            total += held;
            if (held > 0 && random.nextDouble() * total <= held) {
                winners = byClass.get(index);
            }
        }
        Job job = winners.get(random.nextInt(winners.size()));
        remove(job, now);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        List<Job> peers = byClass.get(job.classIndex());
        int position = Objects.requireNonNull(positions.remove(job));
        Job last = peers.remove(peers.size() - 1);
        if (position < peers.size()) {
            peers.set(position, last);
            positions.put(last, position);
        }
        timer.left();
    }

    @Override
    public @Nullable Job victim(List<? extends Job> running, double now) {
        return timer.expired(running, now);
    }

    @Override
    public double nextDecision(List<? extends Job> running, double now) {
        return timer.nextEnd(running);
    }
}
