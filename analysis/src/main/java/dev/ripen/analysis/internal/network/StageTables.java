package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.experiment.Result;
import dev.ripen.analysis.internal.experiment.Table;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Unit;
import dev.ripen.analysis.internal.stats.BatchMeans;
import dev.ripen.policies.internal.dispatch.JobRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tables of one run of a tandem: each stage's results, and what its departures look like. */
final class StageTables {
    private static final List<DetailKind> BY_CLASS = List.of(DetailKind.WAIT, DetailKind.RESPONSE, DetailKind.LOSS);
    private static final Table.Column STAGE = new Table.Column("stage", "stage", Unit.COUNT);

    private final TandemScenario tandem;
    private final List<PoissonDepartureCheck> tests;

    StageTables(TandemScenario tandem) {
        this.tandem = tandem;
        tests = tandem.stages().stream()
                .map(stage -> new PoissonDepartureCheck(tandem.plan().expectedJobs() / 10))
                .toList();
    }

    /** What the tables need measured. */
    Stream<Metric> metrics() {
        List<Metric> metrics = new ArrayList<>();
        for (int stage = 1; stage <= tests.size(); stage++) {
            metrics.add(correlation(stage));
            for (String name : tandem.classes()) {
                for (DetailKind figure : BY_CLASS) {
                    metrics.add(Metric.Detail.of(figure, name).at(stage));
                }
            }
        }
        return metrics.stream();
    }

    /** A job leaves a stage, counted from 0. */
    void leave(int stage, JobRecord visit) {
        if (visit.status == JobRecord.Status.COMPLETED) {
            tests.get(stage).departed(visit.origin + visit.finish);
        }
    }

    Result addTo(Result result) {
        return result.withTable(stages(result.sample())).withTable(departures(result.sample()));
    }

    private Table stages(BatchMeans sample) {
        List<List<Object>> rows = new ArrayList<>();
        for (int stage = 1; stage <= tests.size(); stage++) {
            for (String name : tandem.classes()) {
                Metric response = Metric.Detail.of(DetailKind.RESPONSE, name).at(stage);
                rows.add(List.of(
                        stage,
                        tandem.stages().get(stage - 1).policy().spec().type(),
                        name,
                        sample.value(Metric.Detail.of(DetailKind.WAIT, name).at(stage)),
                        sample.value(response),
                        IntervalColumns.of(sample, response),
                        sample.value(Metric.Detail.of(DetailKind.LOSS, name).at(stage))));
            }
        }
        return new Table(
                "stages",
                "Means by stage; the figures above are from end to end",
                List.of(
                        STAGE,
                        new Table.Column("policy", "policy", Unit.TEXT),
                        new Table.Column("class", "class", Unit.TEXT),
                        new Table.Column("wait", "wait", Unit.SECONDS),
                        new Table.Column("response", "response", Unit.SECONDS),
                        IntervalColumns.column("responseMargin", Unit.SECONDS),
                        new Table.Column("loss", "loss", Unit.SHARE)),
                rows);
    }

    private Table departures(BatchMeans sample) {
        List<List<Object>> rows = new ArrayList<>();
        for (int stage = 1; stage <= tests.size(); stage++) {
            PoissonDepartureCheck.Finding found = tests.get(stage - 1).finish();
            rows.add(List.of(
                    stage,
                    found.gaps(),
                    found.p(),
                    found.lag(),
                    found.verdict(),
                    sample.value(correlation(stage)),
                    IntervalColumns.of(sample, correlation(stage))));
        }
        return new Table(
                "departures",
                "Gaps between departures: tests at the 1% level, and correlations with the next gap and with size",
                List.of(
                        STAGE,
                        new Table.Column("gaps", "gaps tested", Unit.COUNT),
                        new Table.Column("exponentialP", "p (exponential)", Unit.NUMBER),
                        new Table.Column("lagCorrelation", "with next", Unit.NUMBER),
                        new Table.Column("poisson", "Poisson", Unit.TEXT),
                        new Table.Column("sizeCorrelation", "with size", Unit.NUMBER),
                        IntervalColumns.column("sizeCorrelationMargin", Unit.NUMBER)),
                rows);
    }

    private static Metric correlation(int stage) {
        return Metric.Detail.of(DetailKind.GAP_CORRELATION, Metric.ALL).at(stage);
    }
}
