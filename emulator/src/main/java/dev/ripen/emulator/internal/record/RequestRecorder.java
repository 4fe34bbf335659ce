package dev.ripen.emulator.internal.record;

import dev.ripen.emulator.internal.client.ClientReport;
import dev.ripen.emulator.internal.client.Clients;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Records clients' requests as one group for each class. An answered request is a completed job whose response runs
 * from its first attempt, and any other is a dropped one. One thread calls at a time.
 */
public final class RequestRecorder {
    private final Clients clients;
    private final List<String> classes;
    private final Map<Integer, ClassRecorder> byClass;
    /** {@code resolution} is the shortest time that histograms need to tell from zero. */
    public RequestRecorder(Clients clients, List<String> classes, double resolution) {
        this.clients = clients;
        this.classes = classes;
        byClass = clients.classes().stream()
                .collect(Collectors.toMap(
                        index -> index,
                        index -> new ClassRecorder(
                                Math.scalb(1.0, Math.getExponent(resolution)), Set.copyOf(Quantity.USUAL))));
    }
    /** The name of a class's group. */
    public static String group(String className) {
        return "requests(" + className + ")";
    }
    /** Records the requests that have ended since the last call. */
    public void catchUp() {
        for (Clients.Settled request = clients.pollSettled(); request != null; request = clients.pollSettled()) {
            ClassRecorder recorder = Objects.requireNonNull(byClass.get(request.classIndex()));
            if (Double.isNaN(request.elapsed())) {
                recorder.dropped(false);
            } else {
                recorder.completed(request.service(), Math.max(0, request.elapsed() - request.service()));
            }
        }
    }

    public List<ClientReport> reports() {
        return clients.reports();
    }
    /** Returns what was recorded, by the groups' names, and starts afresh. */
    Map<String, ClassStats> take() {
        return byClass.entrySet().stream()
                .collect(Collectors.toMap(
                        entry -> group(classes.get(entry.getKey())),
                        entry -> entry.getValue().take()));
    }
}
