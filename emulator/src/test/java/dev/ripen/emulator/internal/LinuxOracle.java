package dev.ripen.emulator.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * The kernel's rules on one CPU, tick by tick and with a scan for every choice. Arrivals and services are whole ticks
 * of a millisecond; its own times are nanoseconds.
 */
abstract class LinuxOracle {
    static final long MS = 1_000_000;

    static final class Proc {
        int job;
        int nice;
        long work;
        long order;
        long sleptAt;
        long ran;
        long slice;
        long sleepAvg;
        long wokeAt = -1;
        int prio;
        boolean expired;
        long v;
        long spare;
        long deadline;
        long lag;
        boolean delayed;
    }

    /** Those that wait or run. */
    final List<Proc> queue = new ArrayList<>();

    Proc current;
    long now;
    long orders;

    abstract void join(Proc proc, boolean isNew);

    abstract boolean preempts(Proc woken);

    abstract void tick();

    abstract boolean turnOver();

    abstract void stop(boolean blocks);

    abstract Proc pick();

    /** When each job finishes, in seconds. A job's class is its index into {@code nice}, and every job has an owner. */
    double[] finishes(List<Rig.Given> jobs, int... nice) {
        double[] finishes = new double[jobs.size()];
        Map<String, Proc> asleep = new HashMap<>();
        for (int next = 0, done = 0; done < jobs.size(); now += MS) {
            if (current != null && current.work == 0) {
                finishes[current.job] = now / 1e9;
                done++;
                stop(true);
                current.sleptAt = now;
                asleep.put(jobs.get(current.job).owner(), current);
                current = null;
            }
            List<Proc> woken = new ArrayList<>();
            for (; next < jobs.size() && Math.round(jobs.get(next).arrival() * 1e9) == now; next++) {
                Proc known = asleep.remove(jobs.get(next).owner());
                Proc proc = known == null ? new Proc() : known;
                proc.job = next;
                proc.nice = nice[jobs.get(next).classIndex()];
                proc.work = Math.round(jobs.get(next).service() * 1e9);
                join(proc, known == null);
                woken.add(proc);
            }
            if (current != null && (turnOver() || woken.stream().anyMatch(this::preempts))) {
                stop(false);
                current = null;
            }
            if (current == null) {
                current = pick();
            }
            if (current != null) {
                current.work -= MS;
                current.ran += MS;
                tick();
            }
        }
        return finishes;
    }

    Proc least(Predicate<Proc> among, ToLongFunction<Proc> key) {
        return queue.stream()
                .filter(among)
                .min(Comparator.comparingLong(key).thenComparingLong(proc -> proc.order))
                .orElse(null);
    }

    static final class O1 extends LinuxOracle {
        private long clock = -1;
        private int bestExpired = 140;

        private static long bonus(Proc p) {
            return p.sleepAvg / (100 * MS);
        }

        private static long fullSlice(Proc p) {
            return MS * Math.max((p.nice < 0 ? 400 : 100) * (20 - p.nice) / 20, 5);
        }

        private static boolean interactive(Proc p) {
            return p.prio <= 120 + p.nice - ((p.nice + 20) / 4 - 3);
        }

        private static void rank(Proc p) {
            p.prio = (int) Math.min(139, Math.max(100, 125 + p.nice - bonus(p)));
        }

        private static boolean credit(Proc p, long slept) {
            long ceiling = ((p.nice + 20) / 4 + 3) * 100 * MS - MS;
            boolean jumps = slept > ceiling && p.sleepAvg < ceiling;
            p.sleepAvg = Math.min(1000 * MS, jumps ? ceiling : p.sleepAvg + slept);
            rank(p);
            return jumps;
        }

        @Override
        void join(Proc p, boolean isNew) {
            queue.add(p);
            if (isNew) {
                p.slice = fullSlice(p);
                rank(p);
                p.order = orders++;
            } else if (now > p.sleptAt) {
                p.wokeAt = credit(p, now - p.sleptAt) ? -1 : now;
                p.expired = false;
                p.order = orders++;
            } else if (p.expired) {
                bestExpired = Math.min(bestExpired, 120 + p.nice);
            }
        }

        @Override
        boolean preempts(Proc woken) {
            return woken.prio < current.prio;
        }

        @Override
        void tick() {
            current.slice -= MS;
        }

        @Override
        boolean turnOver() {
            long granule = 10 * MS << (Math.max(10 - bonus(current), 1) - 1);
            return current.slice == 0
                    || (interactive(current)
                            && (fullSlice(current) - current.slice) % granule == 0
                            && current.slice >= granule);
        }

        @Override
        void stop(boolean blocks) {
            Proc p = current;
            if (turnOver()) {
                p.order = orders++;
            }
            if (p.slice == 0) {
                rank(p);
                p.slice = fullSlice(p);
                clock = clock < 0 ? now : clock;
                p.expired = !interactive(p) || 120 + p.nice > bestExpired || now - clock > 1000 * MS * queue.size();
                bestExpired = p.expired && !blocks ? Math.min(bestExpired, 120 + p.nice) : bestExpired;
            }
            p.sleepAvg = Math.max(0, p.sleepAvg - p.ran / Math.max(bonus(p), 1));
            p.ran = 0;
            queue.removeIf(other -> blocks && other == p);
        }

        @Override
        Proc pick() {
            if (queue.stream().allMatch(p -> p.expired)) {
                queue.forEach(p -> p.expired = false);
                clock = -1;
                bestExpired = 140;
            }
            Proc p = least(other -> !other.expired, other -> other.prio);
            if (p != null && p.wokeAt >= 0) {
                int before = p.prio;
                credit(p, now - p.wokeAt);
                p.order = p.prio == before ? p.order : orders++;
                p.wokeAt = -1;
            }
            return p;
        }
    }

    /** At nice 0 and with a latency that 1 to 8 divide, so that every slice is whole ticks. */
    static final class Cfs extends LinuxOracle {
        static final long LATENCY = 840 * MS;

        private long minV;

        private long slice() {
            return Math.max(LATENCY / queue.size(), LATENCY / 8);
        }

        private void follow() {
            minV = Math.max(minV, queue.stream().mapToLong(p -> p.v).min().orElse(0));
        }

        @Override
        void join(Proc p, boolean isNew) {
            boolean placed = isNew || now > p.sleptAt;
            if (placed) {
                follow();
            }
            queue.add(p);
            p.order = orders++;
            p.v = isNew ? minV + slice() : placed ? Math.max(p.v, minV - LATENCY / 2) : p.v;
        }

        @Override
        boolean preempts(Proc woken) {
            return current.v - woken.v > LATENCY / 6;
        }

        @Override
        void tick() {
            current.v += MS;
            follow();
        }

        @Override
        boolean turnOver() {
            Proc next = least(p -> p != current, p -> p.v);
            return next != null
                    && (current.ran >= slice() || (current.ran >= LATENCY / 8 && current.v - next.v >= slice()));
        }

        @Override
        void stop(boolean blocks) {
            current.order = orders++;
            current.ran = 0;
            if (blocks) {
                queue.remove(current);
            }
        }

        @Override
        Proc pick() {
            return least(p -> true, p -> p.v);
        }
    }

    /** With nice values of 0, 5 and -5. */
    static final class Eevdf extends LinuxOracle {
        static final long SLICE = 20 * MS;

        private static long weight(Proc p) {
            return p.nice == 0 ? 1024 : p.nice == 5 ? 335 : 3121;
        }

        private long total() {
            return queue.stream().mapToLong(Eevdf::weight).sum();
        }

        private long mean() {
            return Math.floorDiv(queue.stream().mapToLong(p -> weight(p) * p.v).sum(), total());
        }

        private boolean eligible(Proc p) {
            return queue.stream()
                            .mapToLong(other -> weight(other) * (other.v - p.v))
                            .sum()
                    >= 0;
        }

        private static void request(Proc p, long time) {
            p.slice = time;
            p.deadline = p.v + time * 1024 / weight(p);
        }

        private void leave(Proc p) {
            long limit = 2 * SLICE * 1024 / weight(p);
            p.lag = Math.max(-limit, Math.min(p.delayed ? 0 : limit, mean() - p.v));
            p.delayed = false;
            queue.remove(p);
        }

        @Override
        void join(Proc p, boolean isNew) {
            if (p.delayed && mean() <= p.v) {
                p.delayed = false;
                return;
            }
            if (p.delayed) {
                leave(p);
            }
            if (!queue.isEmpty()) {
                p.v = mean() - Math.round((double) p.lag * (total() + weight(p)) / total());
            }
            request(p, isNew ? SLICE / 2 : SLICE);
            p.order = orders++;
            queue.add(p);
        }

        @Override
        boolean preempts(Proc woken) {
            return !eligible(current) && least(this::eligible, p -> p.deadline) == woken;
        }

        @Override
        void tick() {
            current.spare += MS * 1024;
            current.v += current.spare / weight(current);
            current.spare %= weight(current);
            current.slice -= MS;
        }

        @Override
        boolean turnOver() {
            return current.slice == 0;
        }

        @Override
        void stop(boolean blocks) {
            current.order = orders++;
            if (turnOver()) {
                request(current, SLICE);
            }
            if (blocks && eligible(current)) {
                leave(current);
            } else {
                current.delayed = blocks;
            }
        }

        @Override
        Proc pick() {
            Proc p = least(this::eligible, other -> other.deadline);
            if (p != null && p.delayed) {
                leave(p);
                return pick();
            }
            return p;
        }
    }
}
