package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Experiment;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.SizeRange;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.queue.QueueSampling;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.analysis.internal.theory.OfferedLoad;
import dev.ripen.emulator.internal.link.LinkConfig;
import dev.ripen.emulator.internal.link.LinkSimulator;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.admission.TailDrop;
import dev.ripen.policies.internal.support.Blocking;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.PolicyTraits;
import java.util.List;
import java.util.stream.Stream;

/** A dumbbell: TCP flows and UDP streams through one bottleneck. A job is a whole flow, or one packet of a stream. */
public record LinkScenario(
        List<String> classes,
        LinkConfig linkConfig,
        Flows flows,
        List<LinkSimulator.UdpStreamConfig> streams,
        PolicyFactory policy,
        RunPlan plan,
        List<Target> expectations)
        implements Experiment {
    @Override
    public LinkScenario withPlan(RunPlan other) {
        return new LinkScenario(classes, linkConfig, flows, streams, policy, other, expectations);
    }

    @Override
    public EngineKind defaultEngine() {
        return EngineKind.VIRTUAL;
    }

    @Override
    public List<Prediction> predict() {
        return new LinkTheory(this).predictions();
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        engine.requireVirtual("link");
        List<Prediction> claims = Result.claims(predict(), expectations);
        LinkTables tables = new LinkTables(this);
        double meanTime = Flows.meanTime(flows.mix(), linkConfig);
        DetailCollector collector = new DetailCollector(
                classes,
                Stream.concat(claims.stream().map(Prediction::metric), tables.metrics())
                        .toList(),
                meanTime,
                Double.NaN);
        RunConfig config = new RunConfig(
                classes,
                1,
                policy,
                () -> new TailDrop(Integer.MAX_VALUE),
                () -> flows.workload(classes, linkConfig, plan.seed()),
                new RunConfig.WorkloadEstimate(
                        meanTime, linkConfig.packetTime() * 0x1p-16, load(), plan.expectedJobs()),
                plan.jobs());
        RunOutput outcome = new LinkSimulator(
                        linkConfig,
                        config,
                        streams,
                        collector.joining(listeners).until(stoppingRule()),
                        (flow, lost, jitter) -> {
                            collector.packet(DetailKind.PACKET_LOSS, flow, lost ? 1 : 0);
                            if (!Double.isNaN(jitter)) {
                                collector.packet(DetailKind.PACKET_JITTER, flow, jitter);
                            }
                        })
                .run();
        return tables.addTo(Result.judge(this, engine, policy.spec(), outcome, claims, collector))
                .withNotes(List.of(
                        "A job is a whole TCP flow or one UDP packet. Its wait is all but its own time on the link."));
    }

    /** Flows share the link, so it relaxes as a queue under processor sharing does. Only the shape of the sizes counts. */
    @Override
    public SamplingModel samplingModel() {
        SamplingModel inPackets = new QueueSampling(
                OfferedLoad.atLoad(flows.mix(), load(), 1),
                Double.POSITIVE_INFINITY,
                false,
                1,
                PolicyTraits.blind(Blocking.NONE, Discipline.Plain.PROCESSOR_SHARING));
        return (term, jobs) -> {
            Allowance found = inPackets.forTerm(
                    term instanceof Metric.Detail detail
                            ? detail.within(new SizeRange(
                                    detail.sizes().from() / linkConfig.packetTime(),
                                    detail.sizes().to() / linkConfig.packetTime()))
                            : term,
                    jobs);
            return new Allowance(
                    found.spread(),
                    found.shift() * linkConfig.packetTime(),
                    found.factor(),
                    found.cause(),
                    found.infinite());
        };
    }

    /** The share of the link that is asked for, before any packet is sent again. */
    public double load() {
        return flows.rate() * Flows.meanTime(flows.mix(), linkConfig)
                + streams.stream()
                        .mapToDouble(stream -> linkConfig.packetTime() / stream.gap())
                        .sum();
    }
}
