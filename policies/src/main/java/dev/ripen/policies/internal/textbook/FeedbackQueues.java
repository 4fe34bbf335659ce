package dev.ripen.policies.internal.textbook;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyException;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.internal.queue.JobQueue;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import dev.ripen.policies.internal.support.HasTimeSlice;
import dev.ripen.policies.internal.support.HostSettings;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The multi-level feedback queue. A job starts at the top, takes turns with the others of its level, and moves down when
 * it has had that level's allotment of turns. A job that a higher level interrupts keeps its place and the rest of its
 * turn. At one instant a turn ends first, then the boost comes, and then jobs arrive.
 *
 * <p>A host makes no call while nobody waits, so each call first catches up with the turns and boosts since the last.
 *
 * <p>Source: Arpaci-Dusseau, Operating Systems: Three Easy Pieces, chapter 8, and the rules of its simulator.
 */
public final class FeedbackQueues implements Policy, HasTimeSlice, PolicyTraits.Declared {
    public static final PolicyType TYPE = SimplePolicyType.named(
                    "mlfq", "multi-level feedback queue", settings -> new FeedbackQueues((HostSettings) settings))
            .with(
                    Parameter.of(
                            Parameter.Kind.ANY,
                            "quanta",
                            "a list of the length of a turn at each level, from the top down"),
                    Parameter.of(
                            Parameter.Kind.ANY,
                            "allotments",
                            "a list of the turns that a job has at each level (1 each)"),
                    Parameter.duration(
                                    "boost",
                                    "the period at which every job returns to the top; without it, or at 0, none does")
                            .between(0, Double.POSITIVE_INFINITY),
                    Parameter.duration(
                                    "first-arrival",
                                    "the time of the first arrival on the clock that boosts follow; a replay gives its own")
                            .between(0, Double.POSITIVE_INFINITY),
                    Parameter.duration("quantum", "without quanta, the length of a turn at each of three levels")
                            .above(0));

    private static final int USUAL_LEVELS = 3;
    private static final double ROUNDING = 1e-9;

    /** The place of a job that has begun. Level 0 is the top. */
    private static final class Place {
        final Job job;
        int level;
        double order;
        double turnsLeft;
        /** The service that the job will have had when its turn ends. */
        double turnEnd;
        /** While it runs, the service that it had had when it was picked. */
        double pickedAt;

        boolean runs;

        Place(Job job) {
            this.job = job;
        }
    }

    private static final Comparator<Place> BEST_FIRST =
            Comparator.<Place>comparingInt(place -> place.level).thenComparingDouble(place -> place.order);

    private final double[] quanta;
    private final double[] allotments;
    private final double period;
    private final double slack;
    private final JobQueue[] levels;
    private final IdentityHashMap<Job, Place> begun = new IdentityHashMap<>();
    private final List<Place> running = new ArrayList<>();
    private double orders;
    private double boosts;
    private double epoch;

    private FeedbackQueues(HostSettings settings) {
        double[] turns = settings.numbers("allotments");
        quanta = settings.has("quanta")
                ? settings.numbers("quanta")
                : filled(turns.length > 0 ? turns.length : USUAL_LEVELS, settings.quantum());
        allotments = turns.length > 1 ? turns : filled(quanta.length, turns.length == 1 ? turns[0] : 1);
        if (quanta.length == 0 || Arrays.stream(quanta).anyMatch(quantum -> quantum <= 0)) {
            throw new PolicyException(
                    "quanta", "quanta must be a list of durations above 0, such as [10ms, 20ms, 40ms]");
        }
        if (settings.has("quanta") && settings.has("quantum")) {
            throw new PolicyException("quantum", "quantum and quanta are both given; remove one");
        }
        if (allotments.length != quanta.length
                || Arrays.stream(allotments).anyMatch(count -> count < 1 || count != Math.rint(count))) {
            throw new PolicyException(
                    "allotments",
                    "allotments must be a whole number of at least 1 for each of the " + quanta.length + " levels");
        }
        period = settings.number("boost", 0) > 0 ? settings.number("boost") : Double.POSITIVE_INFINITY;
        epoch = settings.number("first-arrival", 0);
        slack = ROUNDING * Math.min(period, Arrays.stream(quanta).min().orElseThrow());
        levels = Stream.generate(JobQueue::new).limit(quanta.length).toArray(JobQueue[]::new);
    }

    private static double[] filled(int count, double value) {
        return DoubleStream.generate(() -> value).limit(count).toArray();
    }

    @Override
    public PolicyTraits traits() {
        return new PolicyTraits(Blocking.NONE, false, false, Discipline.Plain.UNKNOWN);
    }

    @Override
    public double usualSlice() {
        return Math.min(period, quanta[0]);
    }

    @Override
    public void add(Job job, double now) {
        catchUp(now);
        levels[0].add(orders++, job);
    }

    @Override
    public Job pick(double now) {
        catchUp(now);
        JobQueue level = levels[bestLevel()];
        double order = level.firstKey();
        Job job = level.removeFirst();
        Place place = begun.get(job);
        if (place == null) {
            place = new Place(job);
            place.order = order;
            enter(place, 0, job.attained(now));
            begun.put(job, place);
        }
        place.pickedAt = job.attained(now);
        place.runs = true;
        running.add(place);
        return job;
    }

    @Override
    public void remove(Job job, double now) {
        Place place = begun.remove(job);
        levels[place == null ? 0 : place.level].remove(job);
    }

    @Override
    public void finished(Job job, double now) {
        running.remove(begun.remove(job));
    }

    @Override
    public @Nullable Job victim(List<? extends Job> candidates, double now) {
        catchUp(now);
        Place worst = placeOf(candidates.get(0));
        for (Job job : candidates) {
            worst = BEST_FIRST.compare(placeOf(job), worst) > 0 ? placeOf(job) : worst;
        }
        int level = bestLevel();
        return level < worst.level || (level == worst.level && levels[level].firstKey() < worst.order)
                ? worst.job
                : null;
    }

    @Override
    public void requeue(Job job, double now) {
        catchUp(now);
        Place place = placeOf(job);
        place.runs = false;
        running.remove(place);
        levels[place.level].add(place.order, job);
    }

    @Override
    public double nextDecision(List<? extends Job> candidates, double now) {
        catchUp(now);
        double next = nextBoost();
        for (Job job : candidates) {
            next = Math.min(next, endOfTurn(placeOf(job), Math.max(now, job.runningSince())));
        }
        return next;
    }

    @Override
    public void rewind(double seconds) {
        epoch += seconds;
    }

    private void catchUp(double now) {
        double tolerance = slack + FloatTolerance.slack(epoch + now);
        if (begun.isEmpty()) {
            boosts = Math.floor((epoch + now + tolerance) / period);
        }
        while (true) {
            Place first = null;
            double soonest = Math.min(now, nextBoost()) + tolerance;
            for (Place place : running) {
                if (endOfTurn(place, now) < soonest - (first == null ? 0 : tolerance)) {
                    first = place;
                    soonest = endOfTurn(place, now);
                }
            }
            if (first != null) {
                endTurn(first);
            } else if (nextBoost() <= now + tolerance) {
                boost(now);
            } else {
                return;
            }
        }
    }

    private void endTurn(Place place) {
        place.order = orders++;
        if (--place.turnsLeft > 0) {
            place.turnEnd += quanta[place.level];
        } else {
            enter(place, Math.min(place.level + 1, levels.length - 1), place.turnEnd);
        }
    }

    /** Those at the top keep their places. The others join them, from the lowest level up, and all start a fresh turn. */
    private void boost(double now) {
        double ago = Math.max(0, now - nextBoost());
        boosts++;
        for (int level = 1; level < levels.length; level++) {
            levels[level] = new JobQueue();
        }
        List<Place> places = new ArrayList<>(begun.values());
        places.sort(Comparator.<Place>comparingInt(place -> -place.level).thenComparing(BEST_FIRST));
        for (Place place : places) {
            if (place.level > 0) {
                place.order = orders++;
                if (!place.runs) {
                    levels[0].add(place.order, place.job);
                }
            }
            double had = place.job.attained(now);
            enter(place, 0, place.runs ? Math.max(place.pickedAt, had - ago) : had);
        }
    }

    private void enter(Place place, int level, double had) {
        place.level = level;
        place.turnsLeft = allotments[level];
        place.turnEnd = had + quanta[level];
    }

    private double nextBoost() {
        return (boosts + 1) * period - epoch;
    }

    private static double endOfTurn(Place place, double now) {
        return now + (place.turnEnd - place.job.attained(now));
    }

    private Place placeOf(Job job) {
        return Objects.requireNonNull(begun.get(job));
    }

    private int bestLevel() {
        int level = 0;
        while (levels[level].isEmpty()) {
            level++;
        }
        return level;
    }
}
