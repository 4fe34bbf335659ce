package dev.ripen.emulator.internal.virtual;

import dev.ripen.emulator.internal.run.QueueLayout;
import dev.ripen.emulator.internal.run.RunConfig;
import dev.ripen.policies.Policy;
import dev.ripen.policies.internal.PolicyFactory;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.dispatch.AdmissionController;
import dev.ripen.policies.internal.dispatch.DispatchListener;
import dev.ripen.policies.internal.dispatch.Dispatcher;
import dev.ripen.policies.internal.dispatch.JobRecord;
import dev.ripen.policies.internal.dispatch.SharedQueueScheduler;
import dev.ripen.policies.internal.support.HasFluidLimit;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A queue with its servers, on virtual time. Networks of queues are made of these. At each instant the caller collects
 * the finished jobs, offers the arrivals and then lets the station decide.
 */
public interface Station {
    /** A station that shares its servers exactly if the policy can and the user set no quantum, or else takes turns. */
    static Station of(
            PolicyFactory factory,
            Policy policy,
            int servers,
            AdmissionPolicy admission,
            @Nullable DispatchListener dispatchListener) {
        return sharesExactly(factory, policy)
                ? new FluidStation(((HasFluidLimit) policy).fluid(servers), new AdmissionController(admission))
                : new DispatchingStation(
                        new SharedQueueScheduler(new Dispatcher(policy, servers, dispatchListener), admission));
    }

    /** The station of a whole run. Exact sharing makes no picks, so a run with costs, caps or timeouts must give its policy a quantum. */
    static Station of(RunConfig config, Policy policy, @Nullable DispatchListener listener) {

        return sharesExactly(config.policy(), policy)
                ? of(
                        config.policy(),
                        policy,
                        config.servers(),
                        config.admission().get(),
                        listener)
                : new DispatchingStation(config.layout()
                        .scheduler(
                                config,
                                new QueueLayout.Host(
                                        UnaryOperator.identity(),
                                        listener,
                                        config.costs().get())));
    }

    /** Whether {@link #of} would share exactly. */
    static boolean sharesExactly(PolicyFactory factory, Policy policy) {
        return policy instanceof HasFluidLimit && !factory.spec().settings().containsKey("quantum");
    }

    /** The length of the turns that a station takes under this policy; none where it shares exactly. */
    static OptionalDouble quantum(PolicyFactory factory, PolicyFactory.Instance instance) {
        return sharesExactly(factory, instance.policy()) ? OptionalDouble.empty() : instance.quantum();
    }

    /** Takes out a job that is done by {@code now}, with its wait filled in; null when there are no more. */
    @Nullable
    JobRecord pollFinished(double now);

    /** Takes out a job that has not begun by its deadline; null when there are no more. */
    default @Nullable JobRecord pollTimedOut(double now) {
        return null;
    }

    /** A job arrives. Returns the job that admission drops, which may be this one, or null. */
    @Nullable
    JobRecord offer(JobRecord job, double now);

    /** Takes an unfinished job out, whether it waits or runs. */
    void withdraw(JobRecord job, double now);

    /** Fills the servers and preempts. Returns the time of the station's next event; infinity if it is empty. */
    double decide(double now);

    /** The number of jobs present. */
    int size();

    /** The clock has been set back while the station was empty. */
    void rewind(double seconds);

    /** Hands over every job that is present. The station is not used again. */
    void drain(double now, Consumer<JobRecord> sink);
}
