package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.check.Prediction;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.theory.ErlangA;
import dev.ripen.analysis.internal.theory.FcfsPriorityFormulas;
import dev.ripen.emulator.internal.client.Client;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.ClassControls;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What theory says of a queue whose classes have timeouts, or caps on their servers. */
final class ControlledQueue {
    /** A timeout keeps a backlog within about this many times the arrivals of one mean timeout. */
    private static final double BACKLOG_MARGIN = 2;

    private ControlledQueue() {}

    /** For each class, about the most jobs that its limit and its timeout let wait; infinite if it has neither. */
    static DoubleStream places(QueueSpec queue) {
        AdmissionConfig rules = queue.admissionConfig();
        Optional<Traffic.Poisson> open = queue.traffic().open();
        return IntStream.range(0, queue.classes().size()).mapToDouble(index -> {
            Client client = rules.controls().clients().get(index);
            Distribution timeout =
                    client == null ? rules.controls().timeouts().get(index) : new Constant(client.timeout());
            Integer limit = rules.classLimits().get(index);
            return Math.min(
                    limit == null ? Double.POSITIVE_INFINITY : limit,
                    timeout == null || open.isEmpty()
                            ? Double.POSITIVE_INFINITY
                            : Math.ceil(BACKLOG_MARGIN
                                    * open.get().rate()
                                    * open.get().mix().share(index)
                                    * timeout.mean()));
        });
    }

    /** The highest load that a class puts on the servers that it may hold; 0 if none is capped. */
    static double highestCappedLoad(QueueSpec queue) {
        return queue.traffic().open().stream()
                .flatMapToDouble(open -> queue.admissionConfig().controls().maxRunning().entrySet().stream()
                        .mapToDouble(cap -> busyServers(open, cap.getKey()) / cap.getValue()))
                .max()
                .orElse(0);
    }

    /** Sets aside the results that assume patient jobs and shared servers, and adds those that do not. */
    static List<Prediction> revise(QueueSpec queue, Discipline discipline, double tolerance, List<Prediction> usual) {
        AdmissionConfig rules = queue.admissionConfig();
        if (rules.controls().isEmpty()) {
            return usual;
        }
        if (!rules.controls().clients().isEmpty()) {
            return Stream.concat(
                            answered(queue, discipline),
                            usual.stream().map(claim -> claim.unless("it assumes that no client gives up or retries")))
                    .toList();
        }
        boolean patient = rules.controls().timeouts().isEmpty();
        List<Prediction> found = new ArrayList<>();
        Traffic.Poisson open = queue.traffic().poisson().orElse(null);
        if (open != null
                && discipline == Discipline.Plain.FIFO
                && rules.classLimits().isEmpty()
                && rules.buckets().isEmpty()
                && rules.dropRule() instanceof DropRule.Tail) {
            QueueModel model = new QueueModel(open.mix(), open.rate(), queue.servers(), rules, tolerance);
            found.addAll(patient ? separateQueues(model) : erlangA(model));
        }
        usual.forEach(claim -> found.add(claim.unless(
                patient ? "it assumes that every class may use every server" : "it assumes that no job times out")));
        return found;
    }

    /** A response of M/M/1 is exponential, and clients that neither retry nor cancel change nothing in it. */
    private static Stream<Prediction> answered(QueueSpec queue, Discipline discipline) {
        Map<Integer, Client> clients = queue.admissionConfig().controls().clients();
        Traffic.Poisson open = queue.traffic().poisson().orElse(null);
        AdmissionConfig clientsAlone = new AdmissionConfig(
                OptionalInt.empty(),
                Map.of(),
                DropRule.TAIL,
                Map.of(),
                new ClassControls(Map.of(), Map.of(), clients, 0));
        if (open == null
                || discipline != Discipline.Plain.FIFO
                || queue.servers() > 1
                || queue.load() >= 1
                || !queue.costs().free()
                || !queue.admissionConfig().equals(clientsAlone)
                || !clients.values().stream().allMatch(Client::passive)
                || new QueueModel(open.mix(), open.rate(), 1, clientsAlone, 0).needsOneExponential() != null) {
            return Stream.empty();
        }
        double idle = 1 - queue.load();
        return new TreeMap<>(clients)
                .entrySet().stream()
                        .map(entry -> Prediction.of(
                                        "mm1-response",
                                        Prediction.Kind.EXACT,
                                        new Metric.Answered(queue.classes().get(entry.getKey())),
                                        -Math.expm1(-idle * entry.getValue().timeout() / queue.meanService()))
                                .needing(1000 / (idle * idle)));
    }

    private static List<Prediction> erlangA(QueueModel model) {
        ClassControls controls = model.admissionConfig().controls();
        double mean = controls.timeouts().values().iterator().next().mean();
        if (!controls.maxRunning().isEmpty()
                || model.needsOneExponential() != null
                || controls.timeouts().size() < model.mix().size()
                || !controls.timeouts().values().stream()
                        .allMatch(timeout -> timeout instanceof Exponential && timeout.mean() == mean)) {
            return List.of();
        }
        ErlangA solved = ErlangA.of(
                model.rate(),
                1 / model.mix().meanService(),
                1 / mean,
                model.servers(),
                model.admissionConfig().buffer().isPresent() ? model.buffer() : Double.POSITIVE_INFINITY);
        if (Double.isNaN(solved.abandoned())) {
            return List.of();
        }
        // A run must see timeouts often, and outlast many of them, before it can contradict the formula.
        double fewestJobs = 100 * Math.max(1 / solved.abandoned(), model.rate() * mean);
        String all = model.everyone();
        return Stream.of(
                        Prediction.of(
                                "erlang-a", Prediction.Kind.EXACT, new Metric.Loss(all, true), solved.abandoned()),
                        Prediction.of(
                                "erlang-a",
                                Prediction.Kind.EXACT,
                                new Metric.Loss(all),
                                solved.abandoned() + solved.blocked()),
                        Prediction.of(
                                "erlang-a",
                                Prediction.Kind.EXACT,
                                Metric.mean(Quantity.WAIT, all),
                                solved.servedWait()))
                .map(claim -> claim.metric() instanceof Metric.Loss
                        ? claim.needing(fewestJobs)
                        : claim.needing(100 * model.rate() * mean))
                .toList();
    }

    /** Where the caps add up to no more than the servers, each class has an M/M/c queue of its own. */
    private static List<Prediction> separateQueues(QueueModel model) {
        Map<Integer, Integer> caps = model.admissionConfig().controls().maxRunning();
        if (caps.size() < model.mix().size()
                || caps.values().stream().mapToLong(cap -> cap).sum() > model.servers()
                || model.admissionConfig().buffer().isPresent()
                || model.needsExponential() != null) {
            return List.of();
        }
        List<Prediction> found = new ArrayList<>();
        new TreeMap<>(caps).forEach((index, cap) -> {
            double service = model.mix().service(index).mean();
            double idle = 1 - model.rate() * model.mix().share(index) * service / cap;
            if (idle > 0) {
                found.add(Prediction.of(
                                "erlang-c",
                                Prediction.Kind.EXACT,
                                model.mean(Quantity.WAIT, index),
                                FcfsPriorityFormulas.erlangC(cap, 1 - idle) * service / cap / idle)
                        .needing(40 * cap / (idle * idle) / model.mix().share(index)));
            }
        });
        return found;
    }

    private static double busyServers(Traffic.Poisson open, int index) {
        return open.rate() * open.mix().share(index) * open.mix().service(index).mean();
    }
}
