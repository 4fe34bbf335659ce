package dev.ripen.emulator.internal.threads;

import dev.ripen.emulator.PolicyExecutor;
import dev.ripen.emulator.internal.run.Engine;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.emulator.internal.run.RunListeners;
import dev.ripen.emulator.internal.run.RunOutput;
import dev.ripen.policies.PolicyException;
import dev.ripen.traces.internal.Workload;
import java.util.function.UnaryOperator;

/**
 * Drives the public {@link PolicyExecutor} as a user's program would, and times its tasks from outside. The calling
 * thread is an open-loop load generator: it submits each job at its scheduled time whatever the workers do, and a wait
 * counts from that time, so a late generator hides nothing.
 *
 * @param speed scenario seconds per real second; the policy's times must have been scaled to match
 * @param stepwise whether tasks run in steps, so that the policy can preempt them
 * @param admission sets the executor up to refuse what the scenario's queue would
 */
public record ExecutorEngine(
        RealTimeOptions realTime, double speed, boolean stepwise, UnaryOperator<PolicyExecutor.Builder> admission)
        implements Engine {
    @Override
    public String name() {
        return "executor";
    }

    @Override
    public RunOutput run(RunConfig config, RunListeners listeners) {
        ThreadedEngine.requireFewWorkers(config);
        RunConfig few = config.withServers(Math.min(2, config.servers()));
        JitWarmup.hold((job, nanos) ->
                play(few, RunListeners.NONE, config.scale().meanService() / job, ServiceMode.SPIN, nanos));
        return play(config, listeners, speed, realTime.workFor(config.servers()), WorkerClock.NEVER);
    }

    private RunOutput play(RunConfig config, RunListeners listeners, double pace, ServiceMode work, long allowedNanos) {
        try (Workload workload = config.workload().get()) {
            return new LoadGenerator(
                            config,
                            workload,
                            build(config),
                            new LoadTask.Settings(work, pace, stepwise ? stepNanos(config, pace) : Long.MAX_VALUE),
                            listeners)
                    .run(allowedNanos);
        }
    }

    private static long stepNanos(RunConfig config, double pace) {
        return (long) Math.max(2e3, 1e9 * config.scale().meanService() / pace / RunConfig.TURNS_PER_MEAN_JOB / 4);
    }

    /** The executor finds a plug-in through the context class loader, as it would on a user's class path. */
    private PolicyExecutor build(RunConfig config) {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(config.policy().type().getClass().getClassLoader());
        try {
            return admission
                    .apply(PolicyExecutor.builder()
                            .policy(config.policy().spec())
                            .classes(config.classes().toArray(String[]::new))
                            .workers(config.servers())
                            .threadFactory(ExecutorEngine::worker)
                            .onDropped((task, cause) -> ((LoadTask) task).dropped(cause)))
                    .build();
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    /** The generator reports a fault in the policy's settings, so the worker that meets it prints nothing. */
    private static Thread worker(Runnable work) {
        Thread thread = new Thread(work, "ripen-executor-worker");
        Thread.UncaughtExceptionHandler usual = thread.getUncaughtExceptionHandler();
        thread.setUncaughtExceptionHandler((where, thrown) -> {
            if (!(thrown instanceof PolicyException)) {
                usual.uncaughtException(where, thrown);
            }
        });
        return thread;
    }
}
