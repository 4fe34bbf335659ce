package dev.ripen.emulator.internal.swarm;

import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.VirtualRun;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.queue.NextEventTree;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * One run of a swarm. A download's response is its time at holders, over all attempts; its time with the lookup service
 * is summed apart. A holder that leaves comes back at once, with an empty queue and a fresh policy.
 */
public final class SwarmSimulator implements Loop {

    private final SwarmConfig swarm;
    private final DepartureSink departures;
    private final RequestRouter router;
    private final NextEventTree nextEvents;
    private final Station[] stations;
    private final double[] leaves;
    private final PeerFileTable files;
    private final DoubleSupplier[] services;
    private final DoubleSupplier online;

    private final long[] reissues;
    private final double[] lookupTime;
    private double now;
    private long jobs;
    private long attempts;
    private long offered;
    private long reported;

    public SwarmSimulator(SwarmConfig swarm, long seed, long expectedJobs, RunListeners listeners) {
        this.swarm = swarm;
        ClassMix mix = swarm.mix();
        departures = new DepartureSink(mix.names(), RunConfig.WorkloadEstimate.of(mix, 1, expectedJobs), listeners);
        router = new RequestRouter(swarm, RandomStreams.of(seed, "lookup"));
        files = new PeerFileTable(swarm, RandomStreams.of(seed, "files"));
        online = swarm.online()
                .map(distribution -> distribution.sampler(RandomStreams.of(seed, "online")))
                .orElse(() -> Double.POSITIVE_INFINITY);
        services = mix.samplers(seed, "");
        reissues = new long[mix.size()];
        lookupTime = new double[mix.size()];
        nextEvents = new NextEventTree(swarm.holders());
        stations = new Station[swarm.holders()];
        leaves = new double[swarm.holders()];
    }

    /** Runs until so many downloads are done. Call it once. */
    public RunOutput run(long downloads) {
        jobs = downloads;
        populate();
        return VirtualRun.drive(this, departures, Station.quantum(swarm.policy(), swarm.makePolicy()));
    }

    @Override
    public boolean advance() {
        now = nextEvents.firstTime();
        attend(nextEvents.first());
        return !departures.over(jobs);
    }

    @Override
    public long offered() {
        return offered;
    }

    @Override
    public void drain(Consumer<JobRecord> sink) {
        for (Station station : stations) {
            station.drain(now, job -> sink.accept(numbered(job)));
        }
        router.uncollected().forEach(download -> {
            download.arrive(0, download.asked);
            sink.accept(numbered(download));
        });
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

        for (int holder = 0; holder < stations.length; holder++) {

            open(holder);
            nextEvents.set(holder, 0, holder);
        }
        int[] types = swarm.types();
        String[] names = new String[types.length];
        Arrays.setAll(names, peer -> "peer" + peer);
        for (int place : files.places()) {
            Download download = new Download(place / swarm.requests(), place);
            download.classIndex = types[download.peer];
            download.owner = names[download.peer];
            request(download);
        }
    }

    private void open(int holder) {
        stations[holder] = Station.of(
                swarm.policy(), swarm.makePolicy().policy(), swarm.slots(), new TailDrop(swarm.capacity()), null);
        leaves[holder] = now + online.getAsDouble();
    }

    /** One instant at one holder: completions, its departure, arrivals, then the pick. */
    private void attend(int holder) {
        for (JobRecord done = stations[holder].pollFinished(now);
                done != null;
                done = stations[holder].pollFinished(now)) {
            Download download = (Download) done;
            router.release(holder);
            download.waited += download.lost;
            download.arrival -= download.lost;
            departures.leave(numbered(download), JobRecord.Status.COMPLETED);
            request(download);
        }
        if (leaves[holder] <= now) {
            stations[holder].drain(now, job -> reissue((Download) job, holder));
            open(holder);
        }
        Station station = stations[holder];
        for (Download next = router.collect(holder); next != null; next = router.collect(holder)) {
            lookupTime[next.classIndex] += now - next.asked;
            next.service = services[next.classIndex].getAsDouble();
            next.server = JobRecord.NO_SERVER;
            next.arrive(attempts++, now);
            if (station.offer(next, now) != null) {
                throw new IllegalStateException("the lookup service sent a request to a full holder");
            }
        }
        nextEvents.set(holder, Math.min(station.decide(now), leaves[holder]), holder);
    }

    private void reissue(Download download, int holder) {
        router.release(holder);
        reissues[download.classIndex]++;
        download.lost += now - download.arrival;
        ask(download);
    }

    private void request(Download download) {
        files.renew(download);
        download.lost = 0;
        offered++;
        ask(download);
    }

    private void ask(Download download) {
        download.asked = now;
        int holder = router.route(download, files.file(download));
        if (holder >= 0) {
            nextEvents.set(holder, now, holder);
        }
    }

    /** Attempts use up ids, so the listeners get downloads numbered in the order in which they end. */
    private JobRecord numbered(JobRecord job) {
        job.id = reported++;
        return job;
    }
}
