package dev.ripen.emulator.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A naive scheduler that shares no code with the engines: it scans every job at every step, and hunts for crossings. */
public final class Oracle {
    private static final double SAME_INSTANT = 1e-9;
    private static final double JUST_AFTER = 1e-7;
    private static final double STRIDE = 1 / 16.0;

    /** A job in the oracle's hands. */
    public static final class Item {
        public final Rig.Given job;
        public double attained;
        public boolean running;
        public long ticket;
        double turnBegan;
        double start = Double.NaN;
        double finish = Double.NaN;

        Item(Rig.Given job) {
            this.job = job;
        }
    }

    /** A policy, straight from its definition. Higher is better. */
    public interface Priority {
        double of(Item item, double now);

        /** A job has had a stretch of service and left its server. */
        default void served(Item item, double duration) {}
    }

    /**
     * A policy for the oracle.
     *
     * @param quantum infinite for none
     * @param noise differences of priority below this are ties
     */
    public record Rule(Priority priority, boolean preemptive, double quantum, double noise) {}

    private final Rule rule;
    private final int servers;
    private final List<Item> present = new ArrayList<>();
    private long tickets;
    private double now;

    private Oracle(Rule rule, int servers) {
        this.rule = rule;
        this.servers = servers;
    }

    /** Each job's start and finish. */
    public static List<double[]> schedule(Rule rule, int servers, List<Rig.Given> jobs) {
        Oracle oracle = new Oracle(rule, servers);
        List<Item> items = jobs.stream().map(Item::new).toList();
        Deque<Item> future = new ArrayDeque<>(items);
        while (!future.isEmpty() || !oracle.present.isEmpty()) {
            oracle.step(future);
        }
        return items.stream()
                .map(item -> new double[] {item.start, item.finish})
                .toList();
    }

    private void step(Deque<Item> future) {
        for (Item item : select(true)) {
            if (item.job.service() - item.attained <= SAME_INSTANT) {
                stop(item);
                item.finish = now;
                present.remove(item);
            }
        }
        while (!future.isEmpty() && future.peek().job.arrival() <= now + SAME_INSTANT) {
            future.peek().ticket = tickets++;
            present.add(future.poll());
        }
        decide();
        double next =
                future.isEmpty() ? Double.POSITIVE_INFINITY : future.peek().job.arrival();
        for (Item item : select(true)) {
            next = Math.min(next, Math.min(now + item.job.service() - item.attained, item.turnBegan + rule.quantum));
        }
        next = rule.preemptive && !select(false).isEmpty() ? firstCrossing(next) : next;
        if (!present.isEmpty() || !future.isEmpty()) {
            for (Item item : select(true)) {
                item.attained += next - now;
            }
            now = next;
        }
    }

    private void decide() {
        double at = rule.preemptive ? now + JUST_AFTER : now;
        while (select(true).size() < servers && !select(false).isEmpty()) {
            begin(best(at));
        }
        while (rule.preemptive && overtaken(at)) {
            stop(weakest(at));
            begin(best(at));
        }
        List<Item> expired = select(true).stream()
                .filter(item -> item.turnBegan + rule.quantum <= now + SAME_INSTANT)
                .toList();
        for (Item item : expired) {
            stop(item);
            begin(best(at));
        }
    }

    private double firstCrossing(double limit) {
        for (double from = now + JUST_AFTER; from < limit - JUST_AFTER; from += STRIDE) {
            double to = Math.min(from + STRIDE, limit - JUST_AFTER);
            if (overtaken(to)) {
                for (int i = 0; i < 60; i++) {
                    double middle = (from + to) / 2;
                    from = overtaken(middle) ? from : middle;
                    to = overtaken(middle) ? middle : to;
                }
                return to;
            }
        }
        return limit;
    }

    private boolean overtaken(double at) {
        return !select(false).isEmpty() && above(best(at), weakest(at), at);
    }

    private Item best(double at) {
        return select(false).stream()
                .reduce((best, item) -> above(item, best, at) ? item : best)
                .orElseThrow();
    }

    private Item weakest(double at) {
        return select(true).stream()
                .reduce((weakest, item) -> above(item, weakest, at) ? weakest : item)
                .orElseThrow();
    }

    private boolean above(Item item, Item other, double at) {
        double mine = rule.priority.of(item, at);
        return mine - rule.priority.of(other, at) > rule.noise + 1e-14 * Math.abs(mine);
    }

    private void begin(Item item) {
        item.running = true;
        item.turnBegan = now;
        item.start = Double.isNaN(item.start) ? now : item.start;
    }

    private void stop(Item item) {
        item.running = false;
        item.ticket = tickets++;
        rule.priority.served(item, now - item.turnBegan);
    }

    private List<Item> select(boolean running) {
        return present.stream().filter(item -> item.running == running).toList();
    }
}
