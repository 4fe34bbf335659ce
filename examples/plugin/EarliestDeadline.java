package example;

import dev.ripen.policies.Job;
import dev.ripen.policies.Parameter;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Earliest deadline first: each class has a deadline, counted from a job's arrival. It never preempts. */
public final class EarliestDeadline implements PolicyType {
    @Override
    public String name() {
        return "edf";
    }

    @Override
    public String summary() {
        return "earliest deadline first";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.duration("deadline", "the time allowed from arrival")
                .perClass()
                .withDefault(1)
                .tunable());
    }

    @Override
    public Policy create(Settings settings) {
        return new Queue(settings.perClass("deadline"));
    }

    private static final class Queue implements Policy {
        private final double[] allowed;
        private final NavigableSet<Job> waiting =
                new TreeSet<>(Comparator.comparingDouble(this::deadline).thenComparingLong(Job::id));

        Queue(double[] allowed) {
            this.allowed = allowed;
        }

        @Override
        public void add(Job job, double now) {
            waiting.add(job);
        }

        @Override
        public Job pick(double now) {
            return waiting.pollFirst();
        }

        @Override
        public void remove(Job job, double now) {
            waiting.remove(job);
        }

        @Override
        public double priority(Job job, double now) {
            return -deadline(job);
        }

        private double deadline(Job job) {
            return job.arrival() + allowed[job.classIndex()];
        }
    }
}
