package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.emulator.internal.link.LinkConfig;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.OpenWorkload;
import dev.ripen.traces.internal.synthetic.WebWorkload;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The TCP flows that a link is offered.
 *
 * @param mix their classes, with sizes in packets
 * @param rate flows per second
 * @param sessions how they are grouped; null for Poisson arrivals
 */
public record Flows(ClassMix mix, double rate, WebWorkload.@Nullable Sessions sessions) {
    /** The mean time for which a flow needs the link, with its handshake. */
    public static double meanTime(ClassMix mix, LinkConfig linkConfig) {
        // No flow has less than one packet.
        return mix.average(distribution -> distribution.mean() + 1 - distribution.truncatedMoment(1, 1))
                        * linkConfig.packetTime()
                + linkConfig.handshakeTime();
    }

    /** The flows of one run. A size is rounded up or down at random, so that whole packets keep the distribution's mean. */
    Workload workload(List<String> classes, LinkConfig linkConfig, long seed) {
        Workload drawn =
                sessions == null ? OpenWorkload.poisson(mix, rate, seed) : new WebWorkload(mix, rate, sessions, seed);
        UniformRandomProvider rounding = RandomStreams.of(seed, "rounding");
        int[] types = mix.names().stream().mapToInt(classes::indexOf).toArray();
        return into -> {
            boolean more = drawn.next(into);
            into.classIndex = types[into.classIndex];
            into.service = Math.max(1, Math.floor(into.service + rounding.nextDouble())) * linkConfig.packetTime();
            return more;
        };
    }

    /** The ranges of packets, by powers of ten, in which a class has flows. Their edges lie between whole numbers. */
    List<SizeRange> ranges(int classIndex) {
        return Stream.of(
                        new SizeRange(Double.NEGATIVE_INFINITY, 10.5),
                        new SizeRange(10.5, 100.5),
                        new SizeRange(100.5, 1000.5),
                        new SizeRange(1000.5, Double.POSITIVE_INFINITY))
                .filter(range -> SizeBins.share(SizeBins.only(mix, classIndex), range) > 1e-5)
                .toList();
    }

    /** The mean transfer time of a class's flows in a range of packets. */
    Metric transferTime(int classIndex, SizeRange packets, LinkConfig linkConfig) {
        return Metric.Detail.of(DetailKind.RESPONSE, mix.names().get(classIndex))
                .within(new SizeRange(
                        packets.from() * linkConfig.packetTime(), packets.to() * linkConfig.packetTime()));
    }
}
