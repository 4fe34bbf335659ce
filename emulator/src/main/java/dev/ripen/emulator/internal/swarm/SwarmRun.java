package dev.ripen.emulator.internal.swarm;

import dev.ripen.emulator.internal.core.Task;
import dev.ripen.emulator.internal.run.Exit;
import dev.ripen.emulator.internal.run.Outcome;
import dev.ripen.emulator.internal.run.Probes;
import dev.ripen.emulator.internal.run.Setup;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.Recipe;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.traces.internal.Streams;
import dev.ripen.traces.internal.synthetic.Mix;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One run of a swarm. A download's response is its time at holders, over all attempts; its time with the lookup service
 * is summed apart. A holder that leaves comes back at once, with an empty queue and a fresh policy.
 */
public final class SwarmRun {
    private static final int EVENTS_BETWEEN_LOOKS = 4096;
    private static final int NO_FILE = -1;

    private final Swarm swarm;
    private final Exit exit;
    private final Lookup lookup;
    private final Agenda agenda;
    private final Station[] stations;
    private final double[] leaves;
    private final int[] owned;
    private final int[] wanted;
    private final DoubleSupplier[] services;
    private final DoubleSupplier online;
    private final UniformRandomProvider choices;
    private final long[] reissues;
    private final double[] lookupTime;
    private double now;
    private long attempts;
    private long offered;
    private long reported;

    public SwarmRun(Swarm swarm, long seed, long expectedJobs, Probes probes) {
        this.swarm = swarm;
        Mix mix = swarm.mix();
        exit = new Exit(mix.names(), Setup.Scale.of(mix, 1, expectedJobs), probes);
        lookup = new Lookup(swarm, Streams.of(seed, "lookup"));
        choices = Streams.of(seed, "files");
        online = swarm.online()
                .map(law -> law.sampler(Streams.of(seed, "online")))
                .orElse(() -> Double.POSITIVE_INFINITY);
        services = new DoubleSupplier[mix.size()];
        Arrays.setAll(services, type -> mix.service(type).sampler(Streams.of(seed, "service " + type)));
        reissues = new long[mix.size()];
        lookupTime = new double[mix.size()];
        agenda = new Agenda(swarm.holders());
        stations = new Station[swarm.holders()];
        leaves = new double[swarm.holders()];
        owned = new int[swarm.peers()];
        wanted = new int[swarm.peers() * swarm.requests()];
        Arrays.fill(owned, NO_FILE);
        Arrays.fill(wanted, NO_FILE);
    }

    /** Runs until so many downloads are done. Call it once. */
    public Outcome run(long jobs) {
        long began = System.nanoTime();
        populate();
        boolean partial = false;
        for (long events = 1; !partial && exit.departed() < jobs && !exit.satisfied(); events++) {
            now = agenda.firstTime();
            attend(agenda.first());
            partial =
                    events % EVENTS_BETWEEN_LOOKS == 0 && Thread.currentThread().isInterrupted();
        }
        for (Station station : stations) {
            station.drain(now, task -> report(task, Task.Fate.UNFINISHED));
        }
        lookup.uncollected().forEach(download -> {
            download.arrive(0, download.asked);
            report(download, Task.Fate.UNFINISHED);
        });
        Recipe.Made made = swarm.makePolicy();
        boolean exact = Station.sharesExactly(swarm.policy(), made.policy());
        return exit.close(offered, began, exact ? OptionalDouble.empty() : made.quantum(), partial, null);
    }

    /** How often a request of this class lost its holder. */
    public long reissues(int type) {
        return reissues[type];
    }

    /** The time that this class's requests spent with the lookup service before a holder took them. */
    public double lookupTime(int type) {
        return lookupTime[type];
    }

    private void populate() {
        int[] contributors = shuffled(swarm.contributors());
        for (int holder = 0; holder < stations.length; holder++) {
            owned[contributors[holder]] = holder / swarm.copies();
            open(holder);
            agenda.set(holder, 0);
        }
        int[] types = swarm.types();
        String[] names = new String[types.length];
        Arrays.setAll(names, peer -> "peer" + peer);
        for (int place : shuffled(IntStream.range(0, wanted.length).toArray())) {
            Download download = new Download(place / swarm.requests(), place);
            download.classIndex = types[download.peer];
            download.owner = names[download.peer];
            wish(download);
        }
    }

    private int[] shuffled(int[] values) {
        for (int i = values.length - 1; i > 0; i--) {
            int other = choices.nextInt(i + 1);
            int value = values[i];
            values[i] = values[other];
            values[other] = value;
        }
        return values;
    }

    private void open(int holder) {
        stations[holder] = Station.of(
                swarm.policy(), swarm.makePolicy().policy(), swarm.slots(), new TailDrop(swarm.capacity()), null);
        leaves[holder] = now + online.getAsDouble();
    }

    /** One instant at one holder: completions, its departure, arrivals, then the pick. */
    private void attend(int holder) {
        for (Task done = stations[holder].pollFinished(now); done != null; done = stations[holder].pollFinished(now)) {
            Download download = (Download) done;
            lookup.release(holder);
            download.waited += download.lost;
            download.arrival -= download.lost;
            report(download, Task.Fate.COMPLETED);
            wish(download);
        }
        if (leaves[holder] <= now) {
            stations[holder].drain(now, task -> reissue((Download) task, holder));
            open(holder);
        }
        Station station = stations[holder];
        for (Download next = lookup.collect(holder); next != null; next = lookup.collect(holder)) {
            lookupTime[next.classIndex] += now - next.asked;
            next.service = services[next.classIndex].getAsDouble();
            next.server = Task.NO_SERVER;
            next.arrive(attempts++, now);
            if (station.offer(next, now) != null) {
                throw new IllegalStateException("the lookup service sent a request to a full holder");
            }
        }
        agenda.set(holder, Math.min(station.decide(now), leaves[holder]));
    }

    private void reissue(Download download, int holder) {
        lookup.release(holder);
        reissues[download.classIndex]++;
        download.lost += now - download.arrival;
        ask(download);
    }

    /** Chooses a file that the peer neither holds nor wants already. */
    private void wish(Download download) {
        wanted[download.place] = NO_FILE;
        int file = choices.nextInt(swarm.files());
        while (hasOrWants(download.peer, file)) {
            file = choices.nextInt(swarm.files());
        }
        wanted[download.place] = file;
        download.lost = 0;
        offered++;
        ask(download);
    }

    private boolean hasOrWants(int peer, int file) {
        for (int place = peer * swarm.requests(); place < (peer + 1) * swarm.requests(); place++) {
            if (wanted[place] == file) {
                return true;
            }
        }
        return owned[peer] == file;
    }

    private void ask(Download download) {
        download.asked = now;
        int holder = lookup.route(download, wanted[download.place]);
        if (holder >= 0) {
            agenda.set(holder, now);
        }
    }

    /** Attempts use up ids, so the watchers get downloads numbered in the order in which they end. */
    private void report(Task task, Task.Fate fate) {
        task.id = reported++;
        exit.leave(task, fate);
    }
}
