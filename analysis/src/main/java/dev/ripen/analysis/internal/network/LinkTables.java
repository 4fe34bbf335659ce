package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.check.CheckOutcome;
import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchMeans;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of a run of a link: transfer time by flow size, and what became of the packets. */
record LinkTables(LinkScenario link) {
    private static final Table.Column CLASS = new Table.Column("class", "class", Unit.TEXT);

    /** What the tables need measured. */
    Stream<Metric> metrics() {
        Flows flows = link.flows();
        Stream<Metric> transfers = IntStream.range(0, flows.mix().size())
                .boxed()
                .flatMap(classIndex -> flows.ranges(classIndex).stream()
                        .map(range -> flows.transferTime(classIndex, range, link.linkConfig())));
        Stream<Metric> packets = link.classes().stream()
                .flatMap(name -> Stream.of(
                        Metric.Detail.of(DetailKind.PACKET_LOSS, name),
                        Metric.Detail.of(DetailKind.PACKET_JITTER, name)));
        return Stream.concat(transfers, packets);
    }

    Result addTo(Result result) {
        return result.withTable(transfers(result)).withTable(packets(result.sample()));
    }

    private Table transfers(Result result) {
        Flows flows = link.flows();
        List<List<Object>> rows = new ArrayList<>();
        for (int classIndex = 0; classIndex < flows.mix().size(); classIndex++) {
            for (SizeRange range : flows.ranges(classIndex)) {
                Metric metric = flows.transferTime(classIndex, range, link.linkConfig());
                double model = result.checks().stream()
                        .map(CheckOutcome::prediction)
                        .filter(p -> p.kind() == Prediction.Kind.APPROXIMATION
                                && p.metric().equals(metric))
                        .mapToDouble(Prediction::value)
                        .findFirst()
                        .orElse(Double.NaN);
                double measured = result.sample().value(metric);
                String packets = (long) Math.max(1, Math.ceil(range.from()))
                        + (Double.isInfinite(range.to()) ? " or more" : " to " + (long) range.to());
                rows.add(List.of(
                        flows.mix().names().get(classIndex),
                        packets,
                        measured,
                        IntervalColumns.of(result.sample(), metric),
                        model,
                        measured / model));
            }
        }
        return new Table(
                "transfers",
                "Mean transfer time by flow size",
                List.of(
                        CLASS,
                        new Table.Column("packets", "packets", Unit.TEXT),
                        new Table.Column("measured", "measured", Unit.SECONDS),
                        IntervalColumns.column("margin", Unit.SECONDS),
                        new Table.Column("model", "model", Unit.SECONDS),
                        new Table.Column("ratio", "measured / model", Unit.NUMBER)),
                rows);
    }

    private Table packets(BatchMeans sample) {
        List<List<Object>> rows = new ArrayList<>();
        for (String name : link.classes()) {
            Metric loss = Metric.Detail.of(DetailKind.PACKET_LOSS, name);
            Metric jitter = Metric.Detail.of(DetailKind.PACKET_JITTER, name);
            rows.add(List.of(
                    name,
                    sample.value(loss),
                    IntervalColumns.of(sample, loss),
                    sample.value(jitter),
                    IntervalColumns.of(sample, jitter)));
        }
        return new Table(
                "packets",
                "Packets at the bottleneck; jitter is the mean change in delay from one to the next of a flow",
                List.of(
                        CLASS,
                        new Table.Column("loss", "loss", Unit.SHARE),
                        IntervalColumns.column("lossMargin", Unit.SHARE),
                        new Table.Column("jitter", "jitter", Unit.SECONDS),
                        IntervalColumns.column("jitterMargin", Unit.SECONDS)),
                rows);
    }
}
