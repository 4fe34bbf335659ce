package dev.ripen.emulator.internal.link;

import dev.ripen.emulator.internal.run.DepartureSink;
import dev.ripen.emulator.internal.run.Loop;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.VirtualRun;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.EventQueue;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One run of a dumbbell: the ends of the flows round a station with one server, whose jobs are their packets.
 *
 * <p>A turn is one packet, and none is preempted. Of packets that rank equally, a full buffer drops the latest. The
 * answer to a SYN is 40 bytes and crosses the bottleneck, and the way back is never congested. A window starts at one
 * packet, with slow start, congestion avoidance, and fast retransmit and recovery at three duplicates. Every packet is
 * acknowledged at once. The time-out is 1 s at first, then follows the measured round trip between 200 ms and 60 s, and
 * doubles when it repeats.
 *
 * <p>Sizes are rounded up or down at random to whole packets, at least one. Sessions are synthetic, with geometric
 * counts and exponential gaps, and do not wait for their downloads.
 */
public final class LinkSimulator implements FlowContext, Loop {
    /** A UDP stream of a class, which sends a packet every {@code gap} seconds. */
    public record UdpStreamConfig(int classIndex, double gap) {}

    /** Hears of each packet of data as it leaves the bottleneck. */
    public interface PacketWatcher {
        /** {@code jitter} is NaN for a packet that was lost, and for the first of a flow. */
        void saw(JobRecord flow, boolean lost, double jitter);
    }

    private final LinkConfig linkConfig;
    private final RunConfig config;
    private final Station station;
    private final DepartureSink departures;
    private final PacketWatcher listener;
    private final EventQueue<Runnable> events = new EventQueue<>();
    private final Set<JobRecord> open = new LinkedHashSet<>();
    private double now;
    private double sent = Double.POSITIVE_INFINITY;
    private long jobs;
    private long packets;

    /**
     * Prepares a run. The setup's workload gives the TCP flows, each with the time that its packets need on the link.
     * Its servers and its admission rule are not used: the link's own settings stand for those.
     */
    public LinkSimulator(
            LinkConfig linkConfig,
            RunConfig config,
            List<UdpStreamConfig> streams,
            RunListeners listeners,
            PacketWatcher listener) {
        this.linkConfig = linkConfig;
        this.config = config;
        this.listener = listener;
        Policy policy = new FlowPolicyAdapter(policyOn(linkConfig, config.policy(), config.classes()));
        AdmissionPolicy admission = linkConfig.buffer().isPresent()
                ? new DropLowest(
                        1 + linkConfig.buffer().getAsInt(),
                        policy,
                        new FlowPolicyAdapter(policyOn(linkConfig, config.policy(), config.classes())))
                : new TailDrop(Integer.MAX_VALUE);
        station = Station.of(config.policy(), policy, 1, admission, listeners.dispatchListener());
        departures = new DepartureSink(config.classes(), config.scale(), listeners);
        streams.forEach(stream -> events.add(0, new UdpStream(this, stream.classIndex, stream.gap)::sendNext));
    }

    /** A fresh policy for a link, where a turn is one packet. */
    public static Policy policyOn(LinkConfig linkConfig, PolicyFactory factory, List<String> classes) {
        return factory.make(classes, 1, linkConfig.packetTime()).policy();
    }

    /** Runs to the end, or until the thread is interrupted. */
    public RunOutput run() {
        try (Workload flows = config.workload().get()) {
            expect(flows);
            return VirtualRun.drive(this, departures, OptionalDouble.empty());
        }
    }

    @Override
    public boolean advance() {
        if (Math.min(sent, events.nextTime()) == Double.POSITIVE_INFINITY) {
            return false;
        }
        now = Math.min(sent, events.nextTime());
        for (JobRecord done = station.pollFinished(now); done != null; done = station.pollFinished(now)) {
            Packet packet = (Packet) done;
            note(packet, false);
            events.add(now + linkConfig.delay(), () -> packet.sender.delivered(packet));
        }
        while (events.nextTime() <= now) {
            events.remove().run();
        }
        sent = station.decide(now);
        return !departures.over(config.jobs());
    }

    @Override
    public long offered() {
        return jobs;
    }

    @Override
    public void drain(Consumer<JobRecord> sink) {
        open.forEach(job -> job.waitedAtLeast(now));
        open.forEach(sink);
    }

    @Override
    public LinkConfig linkConfig() {
        return linkConfig;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void at(double time, Runnable action) {
        events.add(time, action);
    }

    @Override
    public void send(Flow sender, long number) {
        Packet packet = new Packet(sender, number, linkConfig);
        packet.arrive(packets++, now);
        if (station.offer(packet, now) instanceof Packet lost) {
            note(lost, true);
            lost.sender.dropped(lost);
        }
    }

    @Override
    public void open(JobRecord job) {
        job.arrive(jobs++, now);
        open.add(job);
    }

    @Override
    public void close(JobRecord job, JobRecord.Status status) {
        open.remove(job);
        job.finish = now;
        job.waited = Math.max(0, now - job.arrival - job.service);
        job.leftBehind = open.size();
        departures.leave(job, status);
    }

    private void expect(Workload flows) {
        JobRecord flow = new JobRecord();
        if (flows.next(flow)) {
            events.add(flow.base + flow.offset, () -> {
                new RenoFlow(this, flow, Math.round(flow.service / linkConfig.packetTime())).connect();
                expect(flows);
            });
        }
    }

    private void note(Packet packet, boolean lost) {
        if (packet.number != Packet.HANDSHAKE) {
            listener.saw(packet.sender.flow(), lost, lost ? Double.NaN : packet.sender.jitter(now - packet.arrival));
        }
    }
}
