package dev.ripen.bench;

import java.util.ArrayDeque;
import java.util.Arrays;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The peer of {@link TimeToAnswer}: M/M/1 with additive priorities, written as {@link SsjQueue} is. It runs until batch
 * means give every class's mean wait to a precision.
 */
final class SsjAnswer {
    /** About sixty relaxation times at load 0.95. */
    private static final int BATCH = 100_000;

    private static final int FEWEST_BATCHES = 32;

    private record Customer(double arrival, double service) {}

    private record Lane(double handicap, ArrayDeque<Customer> waiting, Tally batch, Tally means) {}

    private final Simulator simulator = new Simulator(new DoublyLinked());
    private final RandomStream classes = new LFSR113();
    private final ExponentialGen services = new ExponentialGen(new LFSR113(), 1);
    private final ExponentialGen gaps;
    private final Lane[] lanes;
    private final double precision;
    private boolean busy;
    private long served;

    private final Event departure = new Event(simulator) {
        @Override
        public void actions() {
            if (++served % BATCH == 0 && endBatch()) {
                simulator.stop();
            } else {
                serve();
            }
        }
    };

    private final Event arrival = new Event(simulator) {
        @Override
        public void actions() {
            schedule(gaps.nextDouble());
            lanes[classes.nextInt(0, lanes.length - 1)].waiting.add(
                    new Customer(simulator.time(), services.nextDouble()));
            if (!busy) {
                serve();
            }
        }
    };

    private SsjAnswer(double precision, double load, double[] handicaps) {
        this.precision = precision;
        gaps = new ExponentialGen(new LFSR113(), load);
        lanes = Arrays.stream(handicaps)
                .mapToObj(handicap -> new Lane(handicap, new ArrayDeque<>(), new Tally(), new Tally()))
                .toArray(Lane[]::new);
    }

    /** The number of jobs that it took. */
    static long jobsUntil(double precision, double load, double[] handicaps) {
        SsjAnswer queue = new SsjAnswer(precision, load, handicaps);
        queue.simulator.init();
        queue.arrival.schedule(0);
        queue.simulator.start();
        return queue.served;
    }

    /** Returns whether the precision has been reached. */
    private boolean endBatch() {
        for (Lane lane : lanes) {
            lane.means.add(lane.batch.average());
            lane.batch.init();
        }
        return served >= (long) FEWEST_BATCHES * BATCH
                && Arrays.stream(lanes).allMatch(lane -> {
                    double[] centreAndRadius = new double[2];
                    lane.means.confidenceIntervalStudent(0.95, centreAndRadius);
                    return centreAndRadius[1] <= precision * centreAndRadius[0];
                });
    }

    private void serve() {
        Lane best = null;
        double highest = Double.NEGATIVE_INFINITY;
        for (Lane lane : lanes) {
            Customer head = lane.waiting.peek();
            if (head != null && -lane.handicap - head.arrival > highest) {
                highest = -lane.handicap - head.arrival;
                best = lane;
            }
        }
        busy = best != null;
        if (best != null) {
            Customer customer = best.waiting.remove();
            best.batch.add(simulator.time() - customer.arrival);
            departure.schedule(customer.service);
        }
    }
}
