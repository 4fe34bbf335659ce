package dev.ripen.emulator.internal;

import dev.ripen.policies.Job;
import dev.ripen.policies.Policy;
import dev.ripen.policies.PolicySpec;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.support.SimplePolicyType;
import java.util.ArrayDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** FCFS with a fault planted at one job. */
public final class Faulty implements Policy {
    private static final long UNLUCKY = 5;

    /** What goes wrong. */
    public enum Fault {
        NEWEST_FIRST,
        PICKS_TWICE,
        THROWS,
        BLOCKS
    }

    private final ArrayDeque<Job> waiting = new ArrayDeque<>();
    private final Fault fault;
    private final CountDownLatch release;

    private Faulty(Fault fault, CountDownLatch release) {
        this.fault = fault;
        this.release = release;
    }

    /** A policy that blocks does so until {@code release}. */
    public static PolicyFactory factory(Fault fault, CountDownLatch release) {
        return new PolicyFactory(
                SimplePolicyType.named("faulty", "", settings -> new Faulty(fault, release)), PolicySpec.of("faulty"));
    }

    @Override
    public void add(Job job, double now) {
        waiting.add(job);
    }

    @Override
    public Job pick(double now) {
        if (waiting.peek().id() < UNLUCKY) {
            return waiting.poll();
        }
        while (fault == Fault.BLOCKS && release.getCount() > 0) {
            LockSupport.parkNanos(1_000_000);
        }
        return switch (fault) {
            case NEWEST_FIRST -> waiting.pollLast();
            case PICKS_TWICE -> waiting.peek();
            case THROWS -> throw new ArithmeticException("planted");
            case BLOCKS -> waiting.poll();
        };
    }

    @Override
    public void remove(Job job, double now) {
        waiting.remove(job);
    }

    @Override
    public double priority(Job job, double now) {
        return -job.id();
    }
}
