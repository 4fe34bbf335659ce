package dev.ripen.traces.internal.program;

import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.io.Durations;
import dev.ripen.traces.internal.io.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;

/**
 * Runs the programs of an rt-app file. A job is one burst of a thread: it lasts until the thread blocks, yields or reaches a
 * timer. A thread takes its steps only while it has a CPU. At the end of the duration every burst ends.
 */
final class ProgramWorkload implements Workload {
    private static final int MOST_STEPS_AT_ONCE = 2_000_000;
    private static final double NOTHING = 1e-10;

    private final RtAppFile file;
    private final DoubleSupplier slack;
    private final List<ProgramThread> threads = new ArrayList<>();
    private final Iterator<ProgramThread> unstarted;
    private final Map<String, Double> sharedTimers = new HashMap<>();
    private final Map<String, ProgramThread> holders = new HashMap<>();
    private final Map<String, Integer> barrierSizes = new HashMap<>();
    private final Map<WaitQueue, Deque<ProgramThread>> waiters = new HashMap<>();
    private int blocked;
    private int ended;
    private double lastStep;
    private int stepsAtOnce;

    /** Those who wait for a resume, a mutex, a condition or a barrier of some name. */
    private record WaitQueue(TaskProgram.Kind kind, String name) {}

    ProgramWorkload(RtAppFile file, DoubleSupplier slack) {
        this.slack = slack;
        this.file = file;
        for (int classIndex = 0; classIndex < file.tasks().size(); classIndex++) {
            TaskProgram task = file.tasks().get(classIndex);
            for (int i = 0; i < task.instances(); i++) {
                threads.add(new ProgramThread(threads.size(), classIndex, task.name() + "-" + threads.size(), task));
            }
            task.events()
                    .filter(event -> event.kind() == TaskProgram.Kind.BARRIER)
                    .map(TaskProgram.Event::resource)
                    .distinct()
                    .forEach(name -> barrierSizes.merge(name, task.instances(), Integer::sum));
        }
        unstarted = threads.stream()
                .filter(thread -> thread.program.delay() < file.duration())
                .sorted(Comparator.comparingDouble(thread -> thread.program.delay()))
                .toList()
                .iterator();
    }

    @Override
    public boolean next(JobSpec into) {
        if (!unstarted.hasNext()) {
            return false;
        }
        ProgramThread thread = unstarted.next();
        describe(thread, JobRecord.NO_SERVER, into);
        into.base = 0;
        into.offset = thread.program.delay();
        return true;
    }

    @Override
    public boolean proceed(JobRecord job, double now, Followers followers) {
        ProgramThread thread = threads.get((int) job.tag);
        while (now < file.duration() - NOTHING) {
            countStep(thread, now);
            if (thread.wants != null && !lock(thread, thread.wants, now)) {
                return false;
            }
            if (thread.ended()) {
                ended++;
                requireProgress(now);
                return false;
            }
            if (!thread.attributes().equals(job.attributes)) {
                return sleep(thread, 0, now, followers);
            }
            TaskProgram.Event event = thread.next();
            boolean works = event.kind() == TaskProgram.Kind.RUN;
            if (!works && event.kind() != TaskProgram.Kind.RUNTIME) {
                if (!perform(event, thread, job, now, followers)) {
                    return false;
                }
            } else if (event.time() > NOTHING) {
                job.work = works ? job.service + event.time() : Double.POSITIVE_INFINITY;
                job.until = works ? file.duration() : Math.min(file.duration(), now + event.time());
                return true;
            }
        }
        return false;
    }

    /** Takes a step that needs no CPU time, and says whether the burst goes on. */
    private boolean perform(
            TaskProgram.Event event, ProgramThread thread, JobRecord job, double now, Followers followers) {
        String name = event.resource();
        switch (event.kind()) {
            case SLEEP -> {
                return event.time() == 0
                        || sleep(
                                thread,
                                event.time() + (thread.attributes().kind().realTime() ? 0 : slack.getAsDouble()),
                                now,
                                followers);
            }
            case TIMER -> {
                return sleep(thread, untilExpiry(event, thread, job, now), now, followers);
            }
            case YIELD -> {
                job.ending = JobSpec.Ending.YIELDED;
                return sleep(thread, 0, now, followers);
            }
            case SUSPEND -> {
                return block(thread, TaskProgram.Kind.SUSPEND, name, now);
            }
            case RESUME -> wake(TaskProgram.Kind.SUSPEND, name, Integer.MAX_VALUE, job, followers);
            case LOCK -> thread.wants = name;
            case UNLOCK -> unlock(name, job, followers);
            case SIGNAL, BROAD ->
                wake(
                        TaskProgram.Kind.WAIT,
                        name,
                        event.kind() == TaskProgram.Kind.SIGNAL ? 1 : Integer.MAX_VALUE,
                        job,
                        followers);
            case WAIT, SYNC -> {
                wake(TaskProgram.Kind.WAIT, name, event.kind() == TaskProgram.Kind.SYNC ? 1 : 0, job, followers);
                unlock(event.mutex(), job, followers);
                thread.wants = event.mutex();
                return block(thread, TaskProgram.Kind.WAIT, name, now);
            }
            default -> {
                if (queue(TaskProgram.Kind.BARRIER, name).size() + 1 < barrierSizes.getOrDefault(name, 0)) {
                    return block(thread, TaskProgram.Kind.BARRIER, name, now);
                }
                wake(TaskProgram.Kind.BARRIER, name, Integer.MAX_VALUE, job, followers);
            }
        }
        return true;
    }

    private double untilExpiry(TaskProgram.Event timer, ProgramThread thread, JobRecord job, double now) {
        Map<String, Double> timers = timer.resource().startsWith("unique") ? thread.timers : sharedTimers;
        double expiry = timers.getOrDefault(timer.resource(), thread.program.delay()) + timer.time();
        boolean missed = now > expiry + NOTHING;
        job.ending = missed ? JobSpec.Ending.TIMER_MISSED : JobSpec.Ending.TIMER_MET;
        timers.put(timer.resource(), missed && !timer.absolute() ? now : expiry);
        return Math.max(0, expiry - now);
    }

    /** A thread that is woken tries again, as with a real mutex, so one that is running may get in first. */
    private boolean lock(ProgramThread thread, String mutex, double now) {
        if (holders.putIfAbsent(mutex, thread) == null) {
            thread.wants = null;
            return true;
        }
        block(thread, TaskProgram.Kind.LOCK, mutex, now);
        Set<ProgramThread> chain = new LinkedHashSet<>();
        for (ProgramThread next = thread;
                next != null && next.blockedOn != null && next.blockedOn.kind() == TaskProgram.Kind.LOCK;
                next = holders.get(next.blockedOn.resource())) {
            if (!chain.add(next)) {
                throw deadlock(chain, now);
            }
        }
        return false;
    }

    private void unlock(String mutex, JobRecord job, Followers followers) {
        holders.remove(mutex);
        wake(TaskProgram.Kind.LOCK, mutex, 1, job, followers);
    }

    private boolean sleep(ProgramThread thread, double time, double now, Followers followers) {
        if (thread.ended()) {
            ended++;
            requireProgress(now);
        } else if (now + time < file.duration() - NOTHING) {
            describe(thread, JobRecord.NO_SERVER, followers.after(time));
        }
        return false;
    }

    private boolean block(ProgramThread thread, TaskProgram.Kind kind, String name, double now) {
        queue(kind, name).add(thread);
        thread.blockedOn = new TaskProgram.Event(kind, 0, name, "", false);
        blocked++;
        requireProgress(now);
        return false;
    }

    /** Wakes the waiters of the highest real-time priority first, and otherwise those who came first. */
    private void wake(TaskProgram.Kind kind, String name, int most, JobRecord waker, Followers followers) {
        Deque<ProgramThread> queue = queue(kind, name);
        for (int woken = 0; woken < most && !queue.isEmpty(); woken++) {
            ProgramThread thread = most > 1
                    ? queue.element()
                    : Collections.max(
                            queue,
                            Comparator.comparingInt(
                                    one -> one.attributes().kind().realTime()
                                            ? one.attributes().priority()
                                            : 0));
            queue.remove(thread);
            thread.blockedOn = null;
            blocked--;
            describe(thread, waker.server, followers.after(0));
        }
    }

    private Deque<ProgramThread> queue(TaskProgram.Kind kind, String name) {
        return waiters.computeIfAbsent(new WaitQueue(kind, name), key -> new ArrayDeque<>());
    }

    private void describe(ProgramThread thread, int waker, JobSpec into) {
        into.tag = thread.index;
        into.classIndex = thread.classIndex;
        into.owner = thread.name;
        into.attributes = thread.attributes();
        into.wakerCpu = waker;
        into.openEnded = true;
        into.ending = JobSpec.Ending.BLOCKED;
        into.service = 0;
        into.work = 0;
        into.until = file.duration();
    }

    /** Threads that only await a resume or a signal from others that have ended are done too, and are no deadlock. */
    private void requireProgress(double now) {
        if (blocked == 0 || blocked + ended < threads.size()) {
            return;
        }
        List<ProgramThread> stuck =
                threads.stream().filter(thread -> thread.blockedOn != null).toList();
        if (ended == 0
                || stuck.stream()
                        .anyMatch(thread ->
                                Objects.requireNonNull(thread.blockedOn).kind() == TaskProgram.Kind.LOCK)) {
            throw deadlock(stuck, now);
        }
    }

    private InputException deadlock(Collection<ProgramThread> stuck, double now) {
        return new InputException(file.name() + ": deadlock at " + Durations.format(now) + ": "
                + stuck.stream().limit(12).map(this::explain).collect(Collectors.joining("; "))
                + ". Take locks in one order, and note that a resume or a signal is lost if nobody waits for it yet");
    }

    private String explain(ProgramThread thread) {
        TaskProgram.Event on = Objects.requireNonNull(thread.blockedOn);
        if (on.kind() == TaskProgram.Kind.LOCK) {
            return thread.name + " waits for the mutex '" + on.resource() + "', which "
                    + Objects.requireNonNull(holders.get(on.resource())).name + " holds";
        }
        Set<TaskProgram.Kind> wakes = switch (on.kind()) {
            case SUSPEND -> Set.of(TaskProgram.Kind.RESUME);
            case WAIT -> Set.of(TaskProgram.Kind.SIGNAL, TaskProgram.Kind.BROAD, TaskProgram.Kind.SYNC);
            default -> Set.of(TaskProgram.Kind.BARRIER);
        };
        String wakers = file.tasks().stream()
                .filter(task -> task.events()
                        .anyMatch(event ->
                                wakes.contains(event.kind()) && event.resource().equals(on.resource())))
                .map(TaskProgram::name)
                .collect(Collectors.joining(" or "));
        return thread.name + " waits at " + on.kind().name().toLowerCase(Locale.ROOT) + " '" + on.resource() + "' for "
                + (wakers.isEmpty() ? "a task that does not exist" : wakers);
    }

    private void countStep(ProgramThread thread, double now) {
        stepsAtOnce = now > lastStep ? 0 : stepsAtOnce + 1;
        lastStep = now;
        if (stepsAtOnce > MOST_STEPS_AT_ONCE) {
            throw new InputException(thread.program.place() + ": the loop of '" + thread.program.name()
                    + "' takes no time, so it would never end; add a run, a sleep or a timer");
        }
    }
}
