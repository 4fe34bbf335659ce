package dev.ripen.emulator.internal.run;

import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Scheduler;
import dev.ripen.policies.internal.dispatch.SharedQueueScheduler;
import dev.ripen.policies.internal.dispatch.StartCost;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How a run's servers are divided among queues. */
public interface QueueLayout {
    /** One queue for all servers. */
    QueueLayout SHARED = (config, host) ->
            new SharedQueueScheduler(config.dispatcher(host), config.admission().get());

    /**
     * What an engine adds to each queue.
     *
     * @param decorator wraps each instance of the policy
     * @param costs null if starts are not charged
     */
    record Host(
            UnaryOperator<Policy> decorator,
            @Nullable DispatchListener listener,
            @Nullable StartCost costs) {}

    /** A fresh scheduler for one run. */
    Scheduler scheduler(RunConfig config, Host host);
}
