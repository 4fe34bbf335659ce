package dev.ripen.emulator.internal.run;

import dev.ripen.emulator.internal.client.Client;
import dev.ripen.emulator.internal.client.Clients;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The rules that bear on a class's jobs once they have been let in. The maps are by class index.
 *
 * @param maxRunning the most servers that a class may hold
 * @param timeouts the time after which a job that has not begun leaves
 * @param clients how the senders of each class that has them give up and retry
 * @param seed that of the run, from which the timeouts are drawn
 */
public record ClassControls(
        Map<Integer, Integer> maxRunning,
        Map<Integer, Distribution> timeouts,
        Map<Integer, Client> clients,
        long seed) {
    public static final ClassControls NONE = new ClassControls(Map.of(), Map.of(), Map.of(), 0);

    public boolean isEmpty() {
        return maxRunning.isEmpty() && timeouts.isEmpty() && clients.isEmpty();
    }
    /** Whether any client adds to the load. */
    public boolean retries() {
        return clients.values().stream().anyMatch(client -> client.retries() > 0);
    }
    /** Fresh clients for a run whose first attempts bring this load; null if no class has any. */
    public @Nullable Clients clientsAt(double load) {
        return clients.isEmpty() ? null : new Clients(clients, load, seed);
    }

    /** These without the caps that cannot bind on so many servers. */
    public ClassControls on(int servers) {
        Map<Integer, Integer> binding = new HashMap<>(maxRunning);
        binding.values().removeIf(cap -> cap >= servers);
        return new ClassControls(Map.copyOf(binding), timeouts, clients, seed);
    }

    public ClassControls withSeed(long other) {
        return new ClassControls(maxRunning, timeouts, clients, other);
    }

    /** Draws a timeout for a job of a class, from that class's own stream; null if no class has timeouts. */
    public @Nullable IntToDoubleFunction patience(int classes) {
        if (timeouts.isEmpty()) {
            return null;
        }
        DoubleSupplier[] samplers = new DoubleSupplier[classes];
        Arrays.fill(samplers, (DoubleSupplier) () -> Double.POSITIVE_INFINITY);
        timeouts.forEach(
                (index, timeout) -> samplers[index] = timeout.sampler(RandomStreams.of(seed, "timeout " + index)));
        return index -> samplers[index].getAsDouble();
    }
}
