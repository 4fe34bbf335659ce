package dev.ripen.policies.internal.bandwidth;

import dev.ripen.policies.internal.dispatch.TaskAttributes;

/**
 * The budget and the deadline of one deadline task.
 *
 * <p>Source: Abeni and Buttazzo, Integrating multimedia applications in hard real-time systems (1998), and
 * https://docs.kernel.org/scheduler/sched-deadline.html
 */
public final class ConstantBandwidthServer implements Budget {
    private static final double NOTHING = 1e-10;

    private final TaskAttributes terms;
    private double budget;
    private double deadline = Double.NEGATIVE_INFINITY;
    private double rate;
    private double clock;

    public ConstantBandwidthServer(TaskAttributes terms) {
        this.terms = terms;
    }

    public double deadline() {
        return deadline;
    }

    /** The task wakes. It keeps its budget and deadline only if using them would not exceed its bandwidth. */
    public void wake(double now) {
        use(now);
        double allowed = (deadline - now) * terms.runtime() / terms.deadline();
        if (nextPeriod() <= now + NOTHING || (budget > allowed + NOTHING && terms.deadline() == terms.period())) {
            budget = terms.runtime();
            deadline = now + terms.deadline();
        } else {
            budget = Math.min(budget, Math.max(0, allowed));
        }
    }

    /** The task gives up the rest of its budget. */
    public void forfeit() {
        budget = 0;
    }

    @Override
    public void draw(double cpus, double now) {
        use(now);
        rate += cpus;
    }

    @Override
    public boolean spent(double now) {
        use(now);
        while (budget <= NOTHING && nextPeriod() <= now + NOTHING) {
            budget += terms.runtime();
            deadline = deadline + terms.period() < now ? now + terms.deadline() : deadline + terms.period();
        }
        return budget <= NOTHING;
    }

    @Override
    public double nextChange(double now) {
        return spent(now) ? nextPeriod() : rate > 0 ? now + budget : Double.POSITIVE_INFINITY;
    }

    @Override
    public void rewind(double seconds) {
        clock -= seconds;
        deadline -= seconds;
    }

    private double nextPeriod() {
        return deadline - terms.deadline() + terms.period();
    }

    private void use(double now) {
        budget -= rate * (now - clock);
        clock = now;
    }
}
