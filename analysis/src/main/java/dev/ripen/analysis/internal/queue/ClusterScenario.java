package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.RunPlan;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Target;
import dev.ripen.analysis.internal.stats.DetailCollector;
import dev.ripen.emulator.internal.cluster.ClusterEngine;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A queue that is backfilled, and whose jobs may hold several servers. No formula covers it.
 *
 * @param asked the metrics that a run must measure besides the usual ones and those of the expectations
 */
public record ClusterScenario(
        QueueSpec spec, Cluster cluster, RunPlan plan, List<Target> expectations, List<Metric> asked)
        implements QueueExperiment {
    public ClusterScenario {
        MeasuredGroups.of(expectations, asked).forEach(cluster::check);
    }

    @Override
    public EngineKind defaultEngine() {
        return EngineKind.VIRTUAL;
    }

    @Override
    public void require(EngineKind engine) {
        engine.requireVirtual("cluster that backfills has jobs that hold several servers at once, so it");
    }

    @Override
    public boolean wideJobs() {
        return true;
    }

    @Override
    public int fewestServers() {
        return cluster.widest();
    }

    @Override
    public List<String> partitions() {
        return cluster.partitions();
    }

    @Override
    public List<String> qos() {
        return cluster.qos();
    }

    @Override
    public List<Prediction> predict() {
        return List.of();
    }

    @Override
    public List<String> omissions() {
        return cluster.warnings(policy());
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        traffic().notes().stream(),
                        cluster.notes(policy(), spec.makePolicy().policy()).stream())
                .toList();
    }

    @Override
    public Result run(EngineKind engine, RunListeners listeners) {
        ClusterTables tables = new ClusterTables(spec, cluster);
        List<Metric> metrics = Stream.of(
                        expectations.stream().map(Target::metric), asked.stream(), tables.reported().stream())
                .flatMap(some -> some)
                .distinct()
                .toList();
        DetailCollector collector = spec.collector(metrics);
        RunOutput outcome = measuring(metrics).measure(engine, collector.joining(listeners));
        Stability stability = Stability.of(spec, List.of(outcome));
        Result result = Result.judge(
                this, stability, engine, policy().spec(), outcome, Result.claims(List.of(), expectations), collector);
        if (!finite() && outcome.jobs().unfinished() >= ClusterEngine.longestQueue(servers())) {
            result = result.withWarnings(List.of(String.format(
                    Locale.ROOT,
                    "The queue grew to %,d jobs, so the run was ended. Wide jobs leave servers idle, and can overload a cluster below a load of 1.",
                    outcome.jobs().unfinished())));
        }
        return result.withWarnings(stability.warnings())
                .withNotices(warnings(result.sample()))
                .withNotes(notes())
                .withTable(tables.overall(result.sample()))
                .withTable(tables.byWidth(result.sample()));
    }

    @Override
    public RunOutput measure(EngineKind engine, RunListeners listeners) {
        require(engine);
        return new ClusterEngine(cluster.backfill()).run(config(), MeasuredGroups.joining(listeners, this, asked));
    }

    @Override
    public ClusterScenario with(QueueSpec other) {
        return new ClusterScenario(other, cluster, plan, expectations, asked);
    }

    @Override
    public ClusterScenario withPlan(RunPlan other) {
        return new ClusterScenario(spec, cluster, other, expectations, asked);
    }

    @Override
    public ClusterScenario measuring(List<Metric> metrics) {
        return new ClusterScenario(spec, cluster, plan, List.of(), metrics);
    }
}
