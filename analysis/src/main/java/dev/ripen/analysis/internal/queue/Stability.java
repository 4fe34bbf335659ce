package dev.ripen.analysis.internal.queue;

import dev.ripen.analysis.internal.metric.JobFilter;
import dev.ripen.analysis.internal.metric.Metric;
import dev.ripen.analysis.internal.stats.Allowance;
import dev.ripen.analysis.internal.stats.Backlog;
import dev.ripen.analysis.internal.stats.SamplingModel;
import dev.ripen.emulator.internal.client.ClientReport;
import dev.ripen.emulator.internal.record.Measurements;
import dev.ripen.emulator.internal.record.Quantity;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.internal.bandwidth.CpuLimit;
import dev.ripen.traces.internal.distribution.Constant;
import dev.ripen.traces.internal.distribution.Distribution;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.ClassMix;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether each class's queue is stable, for every command. Theory decides where it can. Where that depends on the
 * policy, on caps or on packing, the backlogs that the runs left do. As a sampling model it gives a class that grows no
 * finite wait, and one in doubt no upper bound. It is immutable.
 */
public final class Stability implements SamplingModel {
    private static final double FULL = 1 - 1e-12;

    /** Jobs that wait behind those of bounded classes are no sign of growth, up to this many times as many. */
    private static final double BEHIND_BOUNDED = 10;

    /** A class or a group that is not known to be stable, and its share of all jobs. */
    private record Finding(State state, String cause, double share) {}

    private final QueueSpec queue;
    private final SamplingModel base;
    private final Map<String, Finding> classes = new LinkedHashMap<>();
    private final Map<String, Finding> groups = new HashMap<>();
    private final Map<String, Finding> collapses = new HashMap<>();
    private final List<String> ofClients = new ArrayList<>();

    private Stability(QueueSpec queue) {
        this.queue = queue;
        base = sampling(queue);
    }

    private static SamplingModel sampling(QueueSpec queue) {
        // Limits on the classes bound the queue only if every class has one.
        double places = Math.min(
                ControlledQueue.places(queue).sum(),
                queue.admissionConfig().buffer().stream()
                        .asDoubleStream()
                        .findFirst()
                        .orElse(Double.POSITIVE_INFINITY));
        SamplingModel model = queue.traffic().samplingModel(queue.servers(), places, queue.traits());
        if (!(model instanceof QueueSampling sampling) || sampling.closed()) {
            return model;
        }
        double load = DoubleStream.of(
                        sampling.demand().load(),
                        queue.costs().free() ? 0 : queue.loadWithCosts(),
                        ControlledQueue.highestCappedLoad(queue) / queue.queues(),
                        queue.loadOnLimit())
                .max()
                .orElseThrow();
        // Under a limit on CPU time, jobs wait as often as on one server.
        int servers = queue.topology().plain()
                ? sampling.demand().servers()
                : queue.topology().limit() == null ? queue.servers() / queue.queues() : 1;
        return load > sampling.demand().load() || !queue.topology().plain() ? sampling.atLoad(load, servers) : model;
    }

    /** Why some class must grow for ever at this multiple of the load, under any policy and before any cost. */
    public static Optional<String> overload(QueueSpec queue, double factor) {
        AdmissionConfig rules = queue.admissionConfig();
        double[] busy = busyServers(queue);
        if (rules.buffer().isPresent()) {
            return Optional.empty();
        }
        // A job that has begun never times out.
        boolean startsAll = queue.traits().discipline().startsAtOnce();
        double unbounded = 0;
        for (int index = 0; index < busy.length; index++) {
            long cap = (long) queue.queues() * rules.controls().maxRunning().getOrDefault(index, Integer.MAX_VALUE);
            if (!rules.bounds(index) && factor * busy[index] >= cap * FULL) {
                return Optional.of("class '" + queue.classes().get(index) + "' needs "
                        + Durations.digits(factor * busy[index]) + " servers and may hold " + cap
                        + ", so its queue would grow for ever; raise its max-running, or give it a limit or a timeout");
            }
            boolean relieved = rules.classLimits().containsKey(index)
                    || rules.controls().clients().containsKey(index)
                    || (rules.bounds(index) && (!startsAll || cap < queue.servers()));
            unbounded += relieved ? 0 : factor * busy[index];
        }
        CpuLimit limit = queue.topology().limit();
        double cpus = unbounded * queue.topology().usualCpuFraction();
        if (limit != null && cpus >= limit.cpus() * FULL) {
            return Optional.of("the jobs need " + Durations.digits(cpus) + " CPUs and the limit is "
                    + Durations.digits(limit.cpus())
                    + ", so the queue would grow for ever; raise cpu-limit, or lower the load");
        }
        if (unbounded < queue.servers() * FULL) {
            return Optional.empty();
        }
        return Optional.of(
                "the jobs that never leave unserved have a load of " + Durations.digits(unbounded / queue.servers())
                        + (startsAll && !rules.controls().isEmpty()
                                ? ", since this policy starts each job before it can time out"
                                : "")
                        + ", so the queue would grow for ever; lower the load, or set buffer");
    }

    /** Whether theory shows that some class grows at this multiple of the load, with the costs of scheduling. */
    public static boolean overloaded(QueueSpec queue, double factor) {
        return overload(queue, factor * queue.loadWithCosts() / queue.load()).isPresent();
    }

    /** Judges some runs of a queue. With none, theory alone speaks. */
    public static Stability of(QueueSpec queue, List<RunOutput> runs) {
        Stability found = new Stability(queue);
        found.ofClients.addAll(ClientFindings.warnings(queue.classes(), runs));
        if (!queue.finite()) {
            if (!runs.isEmpty()) {
                found.examine(runs);
            }
            if (!queue.costs().free() && overloaded(queue, 1)) {
                found.condemnAllButTheFavoured(
                        "the costs raise the load to " + Durations.digits(queue.loadWithCosts()));
            }
        }
        return found;
    }

    /** The states that earlier runs of the queue were found to have. */
    public static Stability recalled(QueueSpec queue, Map<String, State> states) {
        Stability found = of(queue, List.of());
        states.forEach((name, state) -> {
            if (state != State.STABLE) {
                found.classes.putIfAbsent(name, new Finding(state, "a run left many of its jobs waiting", 1));
                if (queue.admissionConfig()
                        .controls()
                        .clients()
                        .containsKey(queue.classes().indexOf(name))) {
                    found.collapse(name, new Finding(state, "it collapsed in a run", 1));
                    found.ofClients.add("The class " + name + " has no steady figures: it collapsed in a run.");
                }
            }
        });
        return found;
    }

    @Override
    public State state(String className) {
        Finding finding = classes.get(className);
        return finding == null ? State.STABLE : finding.state;
    }

    /** A sentence for each of the first few classes that are not known to be stable. */
    @Override
    public List<String> warnings() {
        return Stream.concat(
                        ofClients.stream(),
                        classes.entrySet().stream()
                                .filter(entry -> !collapses.containsKey(entry.getKey()))
                                .limit(3)
                                .map(entry -> "The wait of " + entry.getKey()
                                        + (entry.getValue().state == State.GROWING
                                                ? " has no bound: "
                                                : " may have no bound: ")
                                        + entry.getValue().cause + ". Its figures count only the jobs that finished."))
                .toList();
    }

    @Override
    public Optional<String> infinity(Metric metric) {
        return metric instanceof Metric.Answered
                ? Optional.of(forTerm(metric, 1)).filter(Allowance::infinite).map(Allowance::cause)
                : SamplingModel.super.infinity(metric);
    }

    @Override
    public Allowance forTerm(Metric term, double jobs) {
        if (term instanceof Metric.Answered share) {
            // A collapse that lasts refutes any bound on the requests that are missed, however late it came.
            return collapses.entrySet().stream()
                    .filter(entry -> share.className().equals(Metric.ALL)
                            || share.className().equals(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .map(found -> share.missed() && found.state == State.GROWING
                            ? Allowance.infinite(found.cause)
                            : Allowance.unbounded(found.cause))
                    .reduce(base.forTerm(new Metric.Loss(share.className()), jobs), Allowance::max);
        }
        Allowance usual = base.forTerm(term, jobs);
        return (classes.isEmpty() ? Optional.<Finding>empty() : finding(term))
                .map(found -> found.state == State.GROWING
                        ? Allowance.infinite(found.cause)
                        : Allowance.unbounded(found.cause))
                .map(usual::max)
                .orElse(usual);
    }

    /** A job that keeps its server from its start has waited less than its timeout. */
    @Override
    public double ceiling(Metric metric) {
        Map<Integer, Distribution> timeouts = queue.admissionConfig().controls().timeouts();
        if (timeouts.isEmpty()
                || !(metric instanceof Metric.Basic of)
                || of.quantity() != Quantity.WAIT
                || of.isShare()
                || !queue.costs().free()
                || queue.preempts()) {
            return Double.POSITIVE_INFINITY;
        }
        List<String> names = queue.classes();
        return IntStream.range(0, names.size())
                .filter(index ->
                        of.className().equals(Metric.ALL) || of.className().equals(names.get(index)))
                .mapToDouble(index ->
                        timeouts.get(index) instanceof Constant fixed ? fixed.mean() : Double.POSITIVE_INFINITY)
                .max()
                .orElseThrow();
    }

    private Optional<Finding> finding(Metric term) {
        if (term instanceof Metric.Detail detail) {
            return detail.isTime() ? finding(Metric.mean(Quantity.WAIT, detail.className())) : Optional.empty();
        }
        if (!(term instanceof Metric.Basic of)) {
            return Optional.empty();
        }
        if (!of.among().equals(JobFilter.ANY)) {
            return Optional.ofNullable(groups.get(of.group()));
        }
        if (!of.className().equals(Metric.ALL)) {
            return Optional.ofNullable(classes.get(of.className()));
        }
        // A percentile of all jobs is finite if the classes that grow are too few to reach it.
        double share = classes.values().stream().mapToDouble(Finding::share).sum();
        boolean beyond = share < 1 - of.statistic().percent() / 100;
        return classes.values().stream()
                .max(Comparator.comparing(Finding::state))
                .map(worst -> beyond ? new Finding(State.UNSURE, worst.cause, share) : worst);
    }

    private void examine(List<RunOutput> outputs) {
        List<Measurements> runs = outputs.stream().map(RunOutput::measurements).toList();
        double offered = outputs.stream()
                .mapToDouble(run -> (double) run.jobs().offered())
                .sum();
        boolean open = !certain();
        double held = runs.size()
                * (queue.servers()
                        + BEHIND_BOUNDED
                                * queue.queues()
                                * ControlledQueue.places(queue)
                                        .filter(Double::isFinite)
                                        .sum());
        List<String> names = queue.classes();
        for (int index = 0; index < names.size(); index++) {
            int own = index;
            if (queue.admissionConfig().controls().clients().containsKey(index)) {
                outputs.stream()
                        .flatMap(run -> run.clients().stream())
                        .filter(report -> report.classIndex() == own)
                        .forEach(report -> examine(names.get(own), report));
                continue;
            }
            judge(
                            Backlog.of(
                                    runs, segment -> Stream.of(segment.classes().get(own))),
                            open && !bounded(own),
                            held,
                            offered)
                    .ifPresent(finding -> classes.put(names.get(own), finding));
        }
        for (String group : runs.get(0).unfinished().get(0).groups().keySet()) {
            judge(Backlog.of(runs, segment -> Stream.ofNullable(segment.groups().get(group))), open, held, offered)
                    .ifPresent(finding -> groups.put(group, finding));
        }
    }

    /** Abandoned jobs that pile up unserved leave the answers steady, but not the waits. */
    private void examine(String name, ClientReport report) {
        ClientReport.Collapse collapse = report.collapse();
        if (collapse != null) {
            collapse(
                    name,
                    new Finding(collapse.lasts() ? State.GROWING : State.UNSURE, ClientFindings.describe(collapse), 1));
        } else if (report.discarded() > 0 || report.abandonedLeft() > queue.servers() + report.attempts() / 100) {
            classes.putIfAbsent(name, new Finding(State.STABLE, "jobs whose clients have gone pile up", 1));
        }
    }

    private void collapse(String name, Finding finding) {
        classes.put(name, collapses.merge(name, finding, (one, other) -> other.state == State.GROWING ? other : one));
    }

    private static Optional<Finding> judge(Backlog backlog, boolean mayGrow, double held, double allOffered) {
        double share = (double) backlog.offered() / allOffered;
        String left = String.format(
                Locale.ROOT, "%,d of its %,d jobs were unfinished at the end", backlog.left(), backlog.offered());
        if (mayGrow && backlog.grows(held)) {
            return Optional.of(new Finding(State.GROWING, "its backlog kept growing, and " + left, share));
        }
        if (backlog.starved()) {
            return Optional.of(new Finding(
                    State.UNSURE,
                    "it is starved, and a job has waited " + Durations.format(backlog.age()) + " without finishing",
                    share));
        }
        return mayGrow && backlog.doubtful(held / BEHIND_BOUNDED)
                ? Optional.of(new Finding(State.UNSURE, left, share))
                : Optional.empty();
    }

    /** Whether no class can grow: all are bounded, or the servers never idle while jobs wait and can do all the work. */
    private boolean certain() {
        return busyServers(queue).length == 0
                || queue.admissionConfig().buffer().isPresent()
                || (queue.traffic().open().isPresent()
                        && queue.topology().plain()
                        && queue.admissionConfig().controls().maxRunning().isEmpty()
                        && !queue.admissionConfig().controls().retries()
                        && queue.loadWithCosts() < 1);
    }

    private boolean bounded(int classIndex) {
        AdmissionConfig rules = queue.admissionConfig();
        return rules.classLimits().containsKey(classIndex) || (rules.bounds(classIndex) && !queue.preempts());
    }

    /** Under fixed priority a class is safe while it and those above it leave the servers some time. */
    private void condemnAllButTheFavoured(String cause) {
        double[] busy = busyServers(queue);
        double[] level = queue.traits().discipline().fixedLevels(busy.length).orElse(new double[busy.length]);
        List<String> names = queue.classes();
        ClassMix mix = queue.traffic().open().orElseThrow().mix();
        for (int index = 0; index < busy.length; index++) {
            double own = level[index];
            double ahead = IntStream.range(0, busy.length)
                    .filter(other -> level[other] >= own && !bounded(other))
                    .mapToDouble(other -> busy[other]
                            * (1 + queue.costPerJob() / mix.service(other).mean()))
                    .sum();
            if (ahead >= queue.servers() * FULL && !bounded(index)) {
                classes.put(names.get(index), new Finding(State.GROWING, cause, mix.share(index)));
            }
        }
    }

    /** By class, the servers that its admitted jobs would keep busy; none unless the arrivals are open and generated. */
    private static double[] busyServers(QueueSpec queue) {
        double[] busy = queue.traffic().busyServers();
        queue.admissionConfig()
                .buckets()
                .forEach((index, bucket) -> busy[index] = Math.min(busy[index], bucket.rate()));
        return busy;
    }
}
