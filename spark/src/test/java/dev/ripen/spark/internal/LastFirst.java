package dev.ripen.spark.internal;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicyType;
import dev.ripen.policies.Settings;
import java.util.ArrayDeque;
import java.util.Deque;

/** A policy from outside Ripen: last come, first served. */
public final class LastFirst implements PolicyType {
    @Override
    public String name() {
        return "last-first";
    }

    @Override
    public String summary() {
        return "last come, first served";
    }

    @Override
    public Policy create(Settings settings) {
        return new Stack();
    }

    static final class Stack implements Policy {
        private final Deque<Job> jobs = new ArrayDeque<>();

        @Override
        public void add(Job job, double now) {
            jobs.push(job);
        }

        @Override
        public Job pick(double now) {
            return jobs.pop();
        }

        @Override
        public void remove(Job job, double now) {
            jobs.remove(job);
        }
    }
}
