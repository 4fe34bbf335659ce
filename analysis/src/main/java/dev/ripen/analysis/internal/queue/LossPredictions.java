package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.check.PredictionChecker;
import dev.ripen.analysis.internal.metric.DetailKind;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.metric.Relation;
import dev.ripen.analysis.internal.theory.BirthDeath;
import dev.ripen.analysis.internal.theory.PremiumServiceModel;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The Assured and Premium services of May et al.: open systems that drop jobs, with one exponential distribution. */
record LossPredictions(QueueModel queueModel) {
    /** The most states, over all classes, of a birth-death chain that is solved. */
    private static final long MAX_STATES = 2_000_000;

    private static final int MAX_LIMIT = 500;
    private static final double RARE = 1e-4;

    /** For a finite buffer under a policy that is blind to sizes. Delays are known only under FCFS. */
    List<Prediction> assured(boolean fcfs) {
        AdmissionConfig admissionConfig = queueModel.admissionConfig();
        ClassMix mix = queueModel.mix();
        int capacity = admissionConfig.capacity(queueModel.servers());
        boolean tail = admissionConfig.dropRule() instanceof DropRule.Tail;
        if (queueModel.closed()
                || (long) capacity * mix.size() > MAX_STATES
                || (tail
                        && (queueModel.needsOneExponential() != null
                                || (queueModel.stable() && queueModel.needsNoLosses() == null)))) {
            return List.of();
        }
        BirthDeath chain = new BirthDeath(
                queueModel.demand(),
                capacity,
                admissionConfig.dropRule() instanceof DropRule.Early early
                        ? early.acceptance()
                        : (classIndex, present) -> 1);
        double total =
                Arrays.stream(queueModel.demand().perClass(chain::throughput)).sum();
        List<Prediction> found = new ArrayList<>();
        if (admissionConfig.dropRule() instanceof DropRule.Pushing) {
            // Pushing out changes who is lost, but not how many.
            found.add(loss("birth-death", Metric.ALL, chain.loss(0)));
            found.add(exact("birth-death", Metric.Detail.of(DetailKind.THROUGHPUT, Metric.ALL), total));
        } else {
            for (int classIndex = 0; classIndex < mix.size(); classIndex++) {
                found.addAll(ofClass(chain, classIndex, fcfs));
            }
        }
        if (admissionConfig.dropRule() instanceof DropRule.Early early) {
            early.tagged().stream().sorted().forEach(classIndex -> found.add(limitingShare(chain, classIndex, total)));
        }
        double idle = 1 - queueModel.demand().load();
        double relaxation = Math.min((double) capacity * capacity, 4 * queueModel.servers() / (idle * idle));
        return found.stream()
                .map(p -> p.unless(queueModel.needsOneExponential())
                        .unless(queueModel.needsNoClassLimits())
                        .needing(100 * relaxation))
                .toList();
    }

    /** For two classes under preemptive priority, where only the higher has a limit. */
    List<Prediction> premium(double[] level) {
        int top = level.length == 2 && level[1] > level[0] ? 1 : 0;
        Integer limit = queueModel.admissionConfig().classLimits().get(top);
        if (queueModel.closed()
                || level.length != 2
                || level[0] == level[1]
                || limit == null
                || limit > MAX_LIMIT
                || queueModel.admissionConfig().classLimits().size() > 1) {
            return List.of();
        }
        double[] loads = queueModel.demand().loads();
        double service = queueModel.mix().meanService();
        PremiumServiceModel model = new PremiumServiceModel(loads[top], loads[1 - top], limit);
        Metric other = queueModel.mean(Quantity.RESPONSE, 1 - top);
        List<Prediction> found = new ArrayList<>();
        found.add(loss(
                "premium",
                queueModel.mix().names().get(top),
                model.taggedQueue().loss(0)));
        found.add(exact(
                "premium",
                queueModel.mean(Quantity.RESPONSE, top),
                service * model.taggedQueue().response(0)));
        double spare = model.taggedQueue().chanceOf(0) - model.other();
        double fewest = 100 / (spare * spare);
        found.add(
                model.stable()
                        ? exact("premium", other, service * model.otherResponse())
                                .needing(fewest)
                        : exact("premium", other, Double.POSITIVE_INFINITY)
                                .unless(
                                        "the limited class leaves too little for this one, whose queue grows for ever"));
        if (queueModel.stable()) {
            found.add(Prediction.bound("premium-eq-12", other, Relation.AT_MOST, service * model.unlimitedBound())
                    .needing(fewest));
            found.add(Prediction.bound("premium-eq-16", other, Relation.AT_MOST, service * model.busyPeriodBound())
                    .needing(fewest));
        }
        return found.stream()
                .map(p -> p.unless(queueModel.needsOneServer())
                        .unless(queueModel.needsOneExponential())
                        .unless(
                                queueModel.admissionConfig().buffer().isEmpty()
                                        ? null
                                        : "it assumes an unlimited buffer"))
                .toList();
    }

    private List<Prediction> ofClass(BirthDeath chain, int classIndex, boolean fcfs) {
        String name = queueModel.mix().names().get(classIndex);
        List<Prediction> found = new ArrayList<>();
        found.add(loss("birth-death", name, chain.loss(classIndex)));
        found.add(exact("birth-death", Metric.Detail.of(DetailKind.THROUGHPUT, name), chain.throughput(classIndex)));
        if (fcfs) {
            found.add(exact("birth-death", queueModel.mean(Quantity.RESPONSE, classIndex), chain.response(classIndex)));
        }
        return found;
    }

    private Prediction limitingShare(BirthDeath chain, int classIndex, double total) {
        Metric share = new Metric.Ratio(
                Metric.Detail.of(DetailKind.THROUGHPUT, queueModel.mix().names().get(classIndex)),
                Metric.Detail.of(DetailKind.THROUGHPUT, Metric.ALL));
        double gap = Math.abs(chain.throughput(classIndex) / total / chain.limitingShare(classIndex) - 1);
        return Prediction.of("limiting-share", Prediction.Kind.LIMIT, share, chain.limitingShare(classIndex))
                .unless(
                        queueModel.acceptable(gap) ? null : "the load is too light",
                        "the exact share is " + PredictionChecker.percent(gap) + " from this limit");
    }

    private static Prediction loss(String source, String className, double loss) {
        return exact(source, new Metric.Loss(className), loss)
                .unless(loss < RARE ? "so rare a loss cannot be measured" : null)
                .needing(1000 / Math.max(RARE, loss));
    }

    private static Prediction exact(String source, Metric metric, double value) {
        return Prediction.of(source, Prediction.Kind.EXACT, metric, value);
    }
}
