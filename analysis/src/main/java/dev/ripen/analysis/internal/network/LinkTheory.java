package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.analysis.internal.theory.SizeBasedFormulas;
import dev.ripen.analysis.internal.theory.SizeBins;
import dev.ripen.analysis.internal.theory.TwoClassLasFormulas;
import dev.ripen.emulator.internal.link.LinkConfig;
import dev.ripen.emulator.internal.link.LinkSimulator;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.LasRankFunction;
import dev.ripen.policies.internal.support.PolicyTraits;
import dev.ripen.traces.internal.synthetic.ClassMix;
import dev.ripen.traces.internal.synthetic.WebWorkload;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The models of Rai et al.: a flow is a job that always has a packet at the link, and it takes two round trips more to
 * connect and ask. FCFS then acts as PS. They leave out slow start, time-outs and loss, so they are checked only where those cannot
 * matter. The formulas count time in packets.
 */
final class LinkTheory {
    /** A buffer of this many windows hardly ever fills, and a flow of as many is long enough to share a FCFS link. */
    private static final double WINDOWS = 30;

    private final LinkScenario link;
    private final LinkConfig linkConfig;
    private final ClassMix mix;
    private final Discipline discipline;
    private final OfferedLoad demand;

    LinkTheory(LinkScenario link) {
        this.link = link;
        linkConfig = link.linkConfig();
        mix = link.flows().mix();
        discipline = PolicyTraits.of(LinkSimulator.policyOn(linkConfig, link.policy(), link.classes()))
                .discipline();
        demand = new OfferedLoad(mix, link.flows().rate() * linkConfig.packetTime(), 1);
    }

    List<Prediction> predictions() {
        List<Prediction> found = new ArrayList<>();
        for (int i = 0; i < mix.size(); i++) {
            int classIndex = i;
            model(classIndex)
                    .ifPresent(model -> link.flows()
                            .ranges(classIndex)
                            .forEach(range -> found.add(transfer(classIndex, range, model))));
        }
        if (discipline instanceof Discipline.FavouredLas las && las.favour() == LasRankFunction.FIXED) {
            link.streams().stream()
                    .filter(stream -> las.favoured().test(stream.classIndex()))
                    .forEach(stream -> found.add(streamDelay(las, stream)));
        }
        // TCP delivers every flow in the end.
        found.add(Prediction.of(
                        "flow-balance",
                        Prediction.Kind.EXACT,
                        Metric.Detail.of(DetailKind.THROUGHPUT, mix.names().get(0)),
                        link.flows().rate() * mix.share(0))
                .needing(1000 / mix.share(0) * (link.flows().sessions() == null ? 1 : sessionSize())));
        return found;
    }

    private double sessionSize() {
        WebWorkload.Sessions sessions = Objects.requireNonNull(link.flows().sessions());
        return sessions.pages() * sessions.objects();
    }

    private Optional<DoubleUnaryOperator> model(int classIndex) {
        if (discipline == Discipline.Plain.FIFO) {
            return Optional.of(x -> x / (1 - link.load()));
        }
        if (discipline == Discipline.Plain.LAS) {
            // A stream has soon sent more than any flow, and is then behind them all.
            return Optional.of(x -> SizeBasedFormulas.lasResponse(demand, x));
        }
        if (discipline instanceof Discipline.FavouredLas las) {
            TwoClassLasFormulas formula = favoured(las);
            return Optional.of(x -> formula.transfer(classIndex, x));
        }
        return Optional.empty();
    }

    /** The favoured streams are taken at the rank that they have half way through the run. */
    private TwoClassLasFormulas favoured(Discipline.FavouredLas las) {
        double jobsPerSecond = link.flows().rate()
                + link.streams().stream()
                        .mapToDouble(stream -> 1 / stream.gap())
                        .sum();
        double halfWay = (double) link.plan().expectedJobs() / jobsPerSecond / 2;
        double unit = las.unit() / linkConfig.packetTime();
        List<TwoClassLasFormulas.Steady> streams = link.streams().stream()
                .filter(stream -> las.favoured().test(stream.classIndex()))
                .map(stream -> new TwoClassLasFormulas.Steady(
                        linkConfig.packetTime() / stream.gap(),
                        las.favour().rank(halfWay / stream.gap() / unit, las.k())))
                .toList();
        return new TwoClassLasFormulas(
                demand,
                las.favour(),
                las.k(),
                unit,
                classIndex ->
                        las.favoured().test(link.classes().indexOf(mix.names().get(classIndex))),
                streams);
    }

    private Prediction transfer(int classIndex, SizeRange range, DoubleUnaryOperator model) {
        ClassMix flows = SizeBins.only(mix, classIndex);
        double time = 2 * linkConfig.roundTrip() + linkConfig.packetTime() * SizeBins.average(flows, range, model);
        double packets = SizeBins.average(flows, range, x -> x);
        String source = "link-"
                + (discipline == Discipline.Plain.FIFO
                        ? "ps"
                        : link.policy().spec().type());
        return approximately(source, link.flows().transferTime(classIndex, range, linkConfig), time, packets)
                .unless(
                        discipline == Discipline.Plain.FIFO && packets < WINDOWS * linkConfig.window()
                                ? "it assumes flows of many windows"
                                : null)
                .needing(1000 / (mix.share(classIndex) * SizeBins.share(flows, range)));
    }

    private Prediction streamDelay(Discipline.FavouredLas las, LinkSimulator.UdpStreamConfig stream) {
        double time =
                linkConfig.delay() + linkConfig.packetTime() * favoured(las).streamDelay();
        return approximately(
                "link-las-fixed",
                Metric.mean(Quantity.RESPONSE, link.classes().get(stream.classIndex())),
                time,
                las.k());
    }

    /** {@code packets} is the size of the flows whose pauses the model leaves out. */
    private Prediction approximately(String source, Metric metric, double time, double packets) {
        double round = linkConfig.roundTrip() + linkConfig.packetTime();
        double pauses = round * (1 + Math.log(Math.max(1, packets)) / Math.log(2))
                + packets * Math.max(0, round / linkConfig.window() - linkConfig.packetTime());
        boolean fills =
                linkConfig.buffer().isPresent() && linkConfig.buffer().getAsInt() < WINDOWS * linkConfig.window();
        return Prediction.of(source, Prediction.Kind.APPROXIMATION, metric, time)
                .unless(
                        pauses <= link.plan().tolerance() / 2 * time
                                ? null
                                : "it leaves out slow start, which here takes a good part of the time")
                .unless(
                        discipline == Discipline.Plain.FIFO
                                        || time - 2 * linkConfig.roundTrip() <= LinkConfig.SHORTEST_TIMEOUT
                                ? null
                                : "it leaves out time-outs, and these flows can be starved for longer than one")
                .unless(fills ? "it assumes that no packet is lost, and this buffer can fill" : null)
                .unless(
                        link.flows().sessions() == null
                                ? null
                                : "it assumes Poisson arrivals, and sessions come in bursts");
    }
}
