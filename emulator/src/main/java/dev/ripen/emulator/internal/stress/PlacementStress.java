package dev.ripen.emulator.internal.stress;

import dev.ripen.emulator.internal.audit.Audit;
import dev.ripen.emulator.internal.audit.Violation;
import dev.ripen.emulator.internal.audit.ViolationLog;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.emulator.internal.run.Topology;
import dev.ripen.emulator.internal.threads.RealTimeOptions;
import dev.ripen.emulator.internal.threads.ServiceMode;
import dev.ripen.emulator.internal.threads.ThreadedEngine;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.TaskAttributes;
import dev.ripen.traces.internal.distribution.Exponential;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.synthetic.TaskWorkload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Stresses a policy on a queue for each worker. Tasks of every scheduling class, some of them pinned, run and sleep for
 * microseconds on real threads that take each step at the real time, and every queue is audited.
 */
public final class PlacementStress {
    private static final int BURSTS_IN_A_ROUND = 5_000;
    private static final double MEAN_BURST = 30e-6;
    private static final List<TaskAttributes.SchedulingClass> KINDS = List.of(
            TaskAttributes.SchedulingClass.OTHER,
            TaskAttributes.SchedulingClass.OTHER,
            TaskAttributes.SchedulingClass.BATCH,
            TaskAttributes.SchedulingClass.IDLE,
            TaskAttributes.SchedulingClass.FIFO,
            TaskAttributes.SchedulingClass.RR);

    private PlacementStress() {}

    /** {@code progress} hears, after each round, the share of the plan that is done. An interrupt ends the run early. */
    public static StressReport run(StressPlan plan, Topology.Rule placement, DoubleConsumer progress) {
        SplittableRandom random = new SplittableRandom(plan.seed());
        long began = System.nanoTime();
        List<Audit> audits = new ArrayList<>();
        LongAdder ran = new LongAdder();
        LongAdder left = new LongAdder();
        LongAdder preemptions = new LongAdder();
        double done = 0;
        while (done < 1
                && audits.stream().allMatch(audit -> audit.findings().count() == 0)
                && !Thread.currentThread().isInterrupted()) {
            Audit audit = new Audit(plan::makePolicy, plan.workers(), Integer.MAX_VALUE);
            audits.add(audit);
            round(
                    config(plan, placement, random, Math.min(BURSTS_IN_A_ROUND, plan.jobs() - ran.sum())),
                    audit,
                    plan.patience(),
                    job -> {
                        (job.status == JobRecord.Status.COMPLETED ? ran : left).increment();
                        preemptions.add(job.preemptions);
                    });
            done = Math.max(
                    (double) ran.sum() / (double) plan.jobs(),
                    (double) (System.nanoTime() - began)
                            / (double) plan.duration().toNanos());
            progress.accept(done);
        }
        ViolationLog findings = audits.get(audits.size() - 1).findings();
        return new StressReport(
                ran.sum() + left.sum(),
                ran.sum(),
                0,
                left.sum(),
                0,
                0,
                0,
                0,
                audits.size(),
                audits.stream().mapToLong(Audit::picks).sum(),
                audits.stream().mapToLong(Audit::rankedPicks).sum(),
                preemptions.sum(),
                findings.count(),
                findings.violations(),
                null,
                Thread.currentThread().isInterrupted());
    }

    private static RunConfig config(StressPlan plan, Topology.Rule placement, SplittableRandom random, long bursts) {
        List<TaskWorkload.Group> groups = plan.classes().stream()
                .map(name -> new TaskWorkload.Group(
                        name,
                        1 + random.nextInt(plan.workers()),
                        new Exponential(MEAN_BURST),
                        new Exponential(MEAN_BURST * (1 + random.nextInt(4)))))
                .toList();
        List<TaskAttributes> attributes = groups.stream()
                .map(group -> TaskAttributes.of(KINDS.get(random.nextInt(KINDS.size())), 1 + random.nextInt(2))
                        .on(
                                random.nextBoolean()
                                        ? null
                                        : random.ints(1 + plan.workers() / 2, 0, plan.workers())
                                                .collect(BitSet::new, BitSet::set, BitSet::or)))
                .toList();
        long seed = random.nextLong();
        return new RunConfig(
                        plan.classes(),
                        plan.workers(),
                        plan.policy(),
                        () -> (job, queue) -> null,
                        () -> new TaskWorkload(groups, seed),
                        new RunConfig.WorkloadEstimate(MEAN_BURST, 1e-9, 1, bursts),
                        bursts)
                .withLayout(new Topology(placement, 0, attributes, List.of(), null, Double.NaN)
                        .layout(seed, (group, pool) -> {}));
    }

    private static void round(RunConfig config, Audit audit, Duration patience, Consumer<JobRecord> departures) {
        LongAdder seen = new LongAdder();
        FutureTask<RunOutput> run = new FutureTask<>(() -> ThreadedEngine.cold(
                        new RealTimeOptions(ServiceMode.SLEEP, false, OptionalDouble.of(1)))
                .run(
                        config,
                        RunListeners.NONE.listening(audit).onDeparture(departures.andThen(job -> seen.increment()))));
        Thread producer = new Thread(run, "ripen-producer");
        producer.setDaemon(true);
        producer.start();
        for (long before = -1; seen.sum() > before; ) {
            before = seen.sum();
            try {
                audit.close(
                        run.get(patience.toNanos(), TimeUnit.NANOSECONDS).jobs().unfinished());
                return;
            } catch (TimeoutException stillRunning) {
                // It has hung only if no burst has ended meanwhile.
            } catch (ExecutionException e) {
                audit.findings().add(Violation.Kind.POLICY_FAILED, String.valueOf(e.getCause()));
                return;
            } catch (InterruptedException e) {
                producer.interrupt();
                Thread.currentThread().interrupt();
                return;
            }
        }
        producer.interrupt();
        audit.findings()
                .add(Violation.Kind.HANG, "no task ended for " + Durations.format((double) patience.toNanos() / 1e9));
    }
}
