package dev.ripen.policies.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class JobQueueTest {

    @Property(seed = "1", tries = 300)
    void agreesWithASortedList(@ForAll @Size(max = 400) List<@IntRange(max = 99) Integer> moves) {
        JobQueue queue = new JobQueue();
        List<Waiter> sorted = new ArrayList<>();
        long ids = 0;
        for (int move : moves) {
            if (move < 60 || sorted.isEmpty()) {
                Waiter job = new Waiter(ids++, 0, null, move % 2 == 0 ? ids : move % 7);
                queue.add(job.arrival(), job);
                sorted.add(job);
                sorted.sort(Comparator.comparingDouble(Waiter::arrival).thenComparingLong(Waiter::id));
            } else if (move < 75) {
                assertThat(queue.removeFirst()).isSameAs(sorted.remove(0));
            } else {
                queue.remove(sorted.remove(move % sorted.size()));
            }
            assertThat(queue.size()).isEqualTo(sorted.size());
            assertThat(queue.isEmpty() ? null : queue.first()).isSameAs(sorted.isEmpty() ? null : sorted.get(0));
        }
    }
}
