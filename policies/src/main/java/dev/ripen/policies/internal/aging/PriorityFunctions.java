package dev.ripen.policies.internal.aging;

import dev.ripen.policies.Job;
import dev.ripen.policies.internal.support.Discipline;
import dev.ripen.policies.internal.support.FloatTolerance;
import java.util.Arrays;

/**
 * The priority of each class at age t: min(b t^r, cap) - a. The arrays are by class, and must not be changed.
 *
 * <p>Either r is 1 or nothing is capped. Where only the order matters, {@link #of} straightens the curves.
 */
record PriorityFunctions(double[] a, double[] b, double r, double[] cap) {
    /** Straight lines that may level off. */
    static PriorityFunctions capped(double[] a, double[] b, double[] cap) {
        return new PriorityFunctions(a, b, 1, cap);
    }

    /** Curves with no cap. With one {@code a} for all, ordering by b t^r is ordering by b^(1/r) t. */
    static PriorityFunctions of(double[] a, double[] b, double r) {
        double[] noCap = new double[a.length];
        Arrays.fill(noCap, Double.POSITIVE_INFINITY);
        if (r == 1 || !Discipline.allEqual(a)) {
            return new PriorityFunctions(a, b, r, noCap);
        }
        double top = Arrays.stream(b).max().orElse(1);
        double[] slopes = Arrays.stream(b)
                .map(value -> Math.max(Double.MIN_NORMAL, Math.pow(value / top, 1 / r)))
                .toArray();
        return capped(new double[a.length], slopes, noCap);
    }

    double priority(int classIndex, double age) {
        double gain = b[classIndex] * (r == 1 ? age : Math.pow(age, r));
        return (gain < cap[classIndex] ? gain : cap[classIndex]) - a[classIndex];
    }

    /** How fast the priority grows just after {@code now}. */
    double slope(int classIndex, double arrival, double now) {
        if (r == 1) {
            return now < levelsOff(classIndex, arrival) ? b[classIndex] : 0;
        }
        return b[classIndex] * r * Math.pow(Math.max(now - arrival, Double.MIN_NORMAL), r - 1);
    }

    /** The rounding error to allow in a priority. */
    double slack(int classIndex, double age, double now) {
        double fromClock =
                r == 1 ? b[classIndex] * now : b[classIndex] * Math.pow(age, r) * (age > 0 ? 1 + r * now / age : 1);
        return FloatTolerance.slack(fromClock + Math.abs(a[classIndex]));
    }

    /**
     * The first time after {@code now} at which a waiting job that is not ahead passes the holder; infinity for never.
     * For capped lines it may instead be the time at which the holder levels off.
     */
    double overtaking(ClassQueues waiting, Job holder, double now) {
        if (r == 1) {
            return linesCross(waiting.oldest, holder, now);
        }
        double next = Double.POSITIVE_INFINITY;
        for (int lane = 0; lane < waiting.oldest.length; lane++) {
            if (!waiting.isEmpty(lane)) {
                next = Math.min(next, curvesCross(waiting.head(lane), holder, now));
            }
        }
        return next;
    }

    /** Only a steeper line can pass the holder's, and any rising line is steeper once the holder has levelled off. */
    private double linesCross(double[] oldest, Job holder, double now) {
        double held = priority(holder.classIndex(), now - holder.arrival());
        double heldSlope = slope(holder.classIndex(), holder.arrival(), now);
        double next = Double.POSITIVE_INFINITY;
        boolean anyRising = false;
        for (int lane = 0; lane < oldest.length; lane++) {
            double rise = oldest[lane] == Double.POSITIVE_INFINITY ? 0 : slope(lane, oldest[lane], now);
            anyRising |= rise != 0;
            if (rise > heldSlope) {
                next = Math.min(next, now - (priority(lane, now - oldest[lane]) - held) / (rise - heldSlope));
            }
        }
        double bend = levelsOff(holder.classIndex(), holder.arrival());
        return anyRising && bend > now ? Math.min(next, bend) : next;
    }

    /** The lead turns at most once, so it is monotonic before that turn and after it. */
    private double curvesCross(Job challenger, Job holder, double now) {
        double ratio = Math.pow(b[holder.classIndex()] / b[challenger.classIndex()], 1 / (r - 1));
        double turn = (challenger.arrival() - ratio * holder.arrival()) / (1 - ratio);
        double from = now;
        if (turn > now && Double.isFinite(turn)) {
            if (lead(challenger, holder, turn) > 0) {
                return bisect(challenger, holder, now, turn);
            }
            from = turn;
        }
        // The holder will have finished by then, unless a host lets it overrun its size.
        double left = Math.min(holder.service(), 1e9);
        double horizon = Math.max(from, now + 2 * left);
        return lead(challenger, holder, horizon) > 0 ? bisect(challenger, holder, from, horizon) : horizon;
    }

    private double bisect(Job challenger, Job holder, double behind, double ahead) {
        double low = behind;
        double high = ahead;
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (lead(challenger, holder, middle) > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private double lead(Job challenger, Job holder, double time) {
        return priority(challenger.classIndex(), time - challenger.arrival())
                - priority(holder.classIndex(), time - holder.arrival());
    }

    private double levelsOff(int classIndex, double arrival) {
        return b[classIndex] == 0 ? arrival : arrival + cap[classIndex] / b[classIndex];
    }
}
