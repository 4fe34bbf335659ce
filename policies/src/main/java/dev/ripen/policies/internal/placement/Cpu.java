package dev.ripen.policies.internal.placement;

import dev.ripen.policies.internal.dispatch.TaskAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The runnable tasks of one CPU, their averages, and the state of its periodic balancing. */
final class Cpu {
    final int index;

    /** The ordinary tasks, in the order in which they came, and the real-time ones. Both hold the running one too. */
    final List<Task> fair = new ArrayList<>();

    final List<Task> realTime = new ArrayList<>();

    /** Of the weight of its ordinary tasks, those that sleep included. */
    final DecayingAverage load = new DecayingAverage();

    private final DecayingAverage runnable = new DecayingAverage();
    private final DecayingAverage utilisation = new DecayingAverage();

    /** How many of its tasks are of SCHED_IDLE. */
    int idlers;

    double lastBalance;
    double interval;
    int failures;

    Cpu(int index) {
        this.index = index;
    }

    int tasks() {
        return fair.size() + realTime.size();
    }

    /** Whether a task that wakes would find it idle. */
    boolean available() {
        return tasks() == idlers;
    }

    /** That of its most urgent task; 101 if it has none. */
    double urgency() {
        double most = fair.isEmpty() ? 101 : 100;
        for (Task task : realTime) {
            most = Math.min(most, task.job().urgency);
        }
        return most;
    }

    double utilisation(double now) {
        return utilisation.at(now);
    }

    boolean full(double now) {
        return tasks() > 0 && (utilisation.at(now) > 0.85 || runnable.at(now) > 1.17);
    }

    boolean overloaded(double now) {
        return tasks() > 1 && full(now);
    }

    void add(Task task, double now) {
        (task.realTime() ? realTime : fair).add(task);
        count(task, 1, now);
    }

    void remove(Task task, double now) {
        (task.realTime() ? realTime : fair).remove(task);
        count(task, -1, now);
    }

    void reweigh(Task task, double weight, double now) {
        load.follow(load.input() + weight - task.weight, now);
        task.load.follow(weight, now);
        task.weight = weight;
    }

    void rewind(double seconds) {
        lastBalance -= seconds;
        Stream.of(load, runnable, utilisation).forEach(average -> average.rewind(seconds));
    }

    private void count(Task task, int change, double now) {
        idlers += task.attributes.kind() == TaskAttributes.SchedulingClass.IDLE ? change : 0;
        load.follow(fair.isEmpty() ? 0 : load.input() + change * task.weight, now);
        task.load.follow(change > 0 ? task.weight : 0, now);
        runnable.follow(tasks(), now);
        utilisation.follow(Math.min(1, tasks()), now);
    }
}
