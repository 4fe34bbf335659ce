package dev.ripen.policies.internal.admission;

import dev.ripen.policies.Job;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Drops at random before the system is full. {@code uniform} draws from 0 to 1, once for every job. */
public record EarlyDrop(int capacity, AcceptanceCurve acceptance, DoubleSupplier uniform) implements AdmissionPolicy {
    @Override
    public @Nullable Job toDrop(Job job, QueueState queue) {
        double uniformDraw = uniform.getAsDouble();
        return queue.present() < capacity && uniformDraw < acceptance.chance(job.classIndex(), queue.present())
                ? null
                : job;
    }
}
