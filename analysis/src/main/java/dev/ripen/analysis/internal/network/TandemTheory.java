package dev.ripen.analysis.internal.network;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Statistic;
import dev.ripen.analysis.internal.queue.AdmissionConfig;
import dev.ripen.analysis.internal.queue.QueueScenario;
import dev.ripen.analysis.internal.queue.QueueSpec;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.virtual.Station;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Each stage as if it stood alone, which is exact while the stages before it pass on a Poisson stream whose times tell
 * nothing of the jobs. PS does so for any sizes. M/M/m does so under any policy that is blind to size and class (Burke),
 * but only if sizes are then drawn again.
 */
record TandemTheory(TandemScenario tandem) {
    List<Prediction> predictions() {
        List<Prediction> found = new ArrayList<>();
        List<List<Prediction>> byStage = new ArrayList<>();
        String spoiled = null;
        for (int i = 0; i < tandem.stages().size(); i++) {
            QueueSpec stage = tandem.stages().get(i);
            int number = i + 1;
            String unmetAssumption = spoiled;
            List<Prediction> alone = new QueueScenario(stage, tandem.plan(), List.of())
                    .predict().stream().map(p -> p.unless(unmetAssumption)).toList();
            byStage.add(alone);
            alone.forEach(p -> atStage(p.metric(), number).ifPresent(metric -> found.add(p.about(metric))));
            boolean lossless = stage.admissionConfig().equals(AdmissionConfig.UNLIMITED)
                    && stage.traffic().poisson().isPresent();
            boolean shares = lossless && sharesEqually(stage);
            boolean markov = lossless && memorylessAndBlind(stage);
            found.add(
                    Prediction.of(
                                    "burke",
                                    Prediction.Kind.EXACT,
                                    Metric.Detail.of(DetailKind.GAP_CV, Metric.ALL)
                                            .at(number),
                                    1)
                            .unless(unmetAssumption)
                            .unless(
                                    shares || markov
                                            ? null
                                            : "it assumes Poisson arrivals, no losses, and PS or one exponential distribution under a blind policy"));
            if (spoiled == null && !shares && !(markov && tandem.redrawn())) {
                spoiled = "it assumes Poisson arrivals that are independent of size, which stage " + number
                        + " does not pass on";
            }
        }
        IntStream.range(0, tandem.mix().size())
                .forEach(classIndex -> endToEnd(byStage, classIndex).ifPresent(found::add));
        return found;
    }

    /** Means, losses and figures by size carry over. Variance bounds and the like would only repeat a single queue's. */
    private static Optional<Metric> atStage(Metric metric, int number) {
        if (metric instanceof Metric.Basic of && of.statistic().equals(Statistic.MEAN) && of.isTime()) {
            DetailKind figure = of.quantity() == Quantity.WAIT ? DetailKind.WAIT : DetailKind.RESPONSE;
            return Optional.of(Metric.Detail.of(figure, of.className()).at(number));
        }
        if (metric instanceof Metric.Loss loss) {
            return Optional.of(
                    Metric.Detail.of(DetailKind.LOSS, loss.className()).at(number));
        }
        return metric instanceof Metric.Detail detail
                        && (detail.figure() == DetailKind.RESPONSE || detail.figure() == DetailKind.THROUGHPUT)
                ? Optional.of(detail.at(number))
                : Optional.empty();
    }

    /** The sum of a class's mean responses, if every stage has one. */
    private Optional<Prediction> endToEnd(List<List<Prediction>> byStage, int classIndex) {
        Metric response = Metric.mean(Quantity.RESPONSE, tandem.classes().get(classIndex));
        Metric wait = Metric.mean(Quantity.WAIT, tandem.classes().get(classIndex));
        List<Prediction> parts = byStage.stream()
                .flatMap(stage -> stage.stream()
                        .filter(p -> p.kind() == Prediction.Kind.EXACT
                                && (p.metric().equals(response) || p.metric().equals(wait)))
                        .limit(1))
                .toList();
        if (parts.size() < byStage.size()) {
            return Optional.empty();
        }
        double service = tandem.mix().service(classIndex).mean();
        Prediction sum = Prediction.of(
                "sum-of-stages",
                Prediction.Kind.EXACT,
                response,
                parts.stream()
                        .mapToDouble(p -> p.value() + (p.metric().equals(wait) ? service : 0))
                        .sum());
        for (Prediction part : parts) {
            sum = sum.assuming(part).needing(part.fewestJobs());
        }
        boolean drops = tandem.stages().stream()
                .anyMatch(stage -> !stage.admissionConfig().equals(AdmissionConfig.UNLIMITED));
        return Optional.of(sum.unless(drops ? "it assumes that no stage drops jobs" : null));
    }

    private static boolean sharesEqually(QueueSpec stage) {
        return stage.traits().discipline() == Discipline.Plain.PROCESSOR_SHARING
                && Station.sharesExactly(stage.policy(), stage.makePolicy().policy());
    }

    private boolean memorylessAndBlind(QueueSpec stage) {
        Distribution distribution = tandem.mix().service(0);
        return Set.of(
                                Discipline.Plain.FIFO,
                                Discipline.Plain.ROUND_ROBIN,
                                Discipline.Plain.PROCESSOR_SHARING,
                                Discipline.Plain.LAS)
                        .contains(stage.traits().discipline())
                && distribution instanceof Exponential
                && tandem.mix().parts().stream().allMatch(part -> part.service().equals(distribution));
    }
}
