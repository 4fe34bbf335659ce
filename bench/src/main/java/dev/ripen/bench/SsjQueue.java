package dev.ripen.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The peer: one server in SSJ, written at its best. It has one FIFO per class, reuses its events, takes SSJ's fastest
 * generator and the event list that is fastest for two events, and collects means only.
 */
final class SsjQueue {
    private record Customer(int classIndex, double arrival, double service) {}

    private final Simulator simulator = new Simulator(new DoublyLinked());
    private final RandomStream classes = new LFSR113();
    private final ExponentialGen services = new ExponentialGen(new LFSR113(), 1);
    private final ExponentialGen gaps = new ExponentialGen(new LFSR113(), 0.9);
    private final List<ArrayDeque<Customer>> lanes = new ArrayList<>();
    private final List<Tally> waits = new ArrayList<>();
    private final double[] b;
    private final boolean closed;
    private boolean busy;
    private long left;

    private final Event departure = new Event(simulator) {
        @Override
        public void actions() {
            if (--left == 0) {
                simulator.stop();
                return;
            }
            if (closed) {
                join();
            }
            serve();
        }
    };

    private final Event arrival = new Event(simulator) {
        @Override
        public void actions() {
            schedule(gaps.nextDouble());
            join();
            if (!busy) {
                serve();
            }
        }
    };

    private SsjQueue(double[] b, boolean closed, long jobs) {
        this.b = b;
        this.closed = closed;
        left = jobs;
        for (int classIndex = 0; classIndex < b.length; classIndex++) {
            lanes.add(new ArrayDeque<>());
            waits.add(new Tally());
        }
        simulator.init();
    }

    /** The closed queue. Returns the mean wait of the first class. */
    static double closed(long jobs) {
        SsjQueue queue = new SsjQueue(new double[] {1, 2, 4, 10}, true, jobs);
        IntStream.range(0, 1000).forEach(i -> queue.join());
        queue.serve();
        return queue.run();
    }

    /** M/M/1 FCFS at load 0.9. Returns the mean wait. */
    static double open(long jobs) {
        SsjQueue queue = new SsjQueue(new double[] {1}, false, jobs);
        queue.arrival.schedule(0);
        return queue.run();
    }

    private double run() {
        simulator.start();
        return waits.get(0).average();
    }

    private void join() {
        int classIndex = b.length == 1 ? 0 : classes.nextInt(0, b.length - 1);
        lanes.get(classIndex).add(new Customer(classIndex, simulator.time(), services.nextDouble()));
    }

    private void serve() {
        double now = simulator.time();
        int best = -1;
        double highest = -1;
        for (int classIndex = 0; classIndex < b.length; classIndex++) {
            Customer head = lanes.get(classIndex).peek();
            if (head != null && b[classIndex] * (now - head.arrival) > highest) {
                highest = b[classIndex] * (now - head.arrival);
                best = classIndex;
            }
        }
        busy = best >= 0;
        if (busy) {
            Customer customer = lanes.get(best).remove();
            waits.get(customer.classIndex).add(now - customer.arrival);
            departure.schedule(customer.service);
        }
    }
}
