package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Distribution;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Sources that send at a constant rate, always or only while they are on. Each job's class is drawn by share. */
public final class PacedWorkload implements Workload {
    private final JobSampler draws;
    /** Each source gives the time of its next job. */
    private final EventQueue<DoubleSupplier> sources = new EventQueue<>();

    private PacedWorkload(ClassMix mix, long seed) {
        draws = new JobSampler(mix, seed);
    }

    /** Evenly spaced jobs, {@code rate} a second. */
    public static Workload constant(ClassMix mix, double rate, long seed) {
        PacedWorkload workload = new PacedWorkload(mix, seed);
        long[] sent = {0};
        workload.sources.add(0, () -> (double) ++sent[0] / rate);
        return workload;
    }

    /** So many independent sources, which together send {@code rate} jobs a second in the long run. */
    public static Workload onOff(ClassMix mix, double rate, int count, Distribution on, Distribution off, long seed) {
        PacedWorkload workload = new PacedWorkload(mix, seed);
        double duty = on.mean() / (on.mean() + off.mean());
        for (int i = 0; i < count; i++) {
            OnOff source = new OnOff(duty * count / rate, duty, on, off, RandomStreams.of(seed, "source " + i));
            workload.sources.add(source.getAsDouble(), source);
        }
        return workload;
    }

    @Override
    public boolean next(JobSpec into) {
        into.base = 0;
        into.offset = sources.nextTime();
        DoubleSupplier source = sources.remove();
        sources.add(source.getAsDouble(), source);
        draws.draw(into);
        return true;
    }

    /** Sends after every {@code gap} of time spent on. A part of a gap carries over, so the mean rate is exact. */
    private static final class OnOff implements DoubleSupplier {
        private final double gap;
        private final DoubleSupplier ons;
        private final DoubleSupplier offs;
        private double time;
        private double periodEnd;

        OnOff(double gap, double duty, Distribution on, Distribution off, UniformRandomProvider stream) {
            this.gap = gap;
            ons = on.sampler(stream);
            offs = off.sampler(stream);
            double start = stream.nextDouble() < duty ? 0 : offs.getAsDouble();
            periodEnd = start + ons.getAsDouble();
            time = start - gap * stream.nextDouble();
        }

        @Override
        public double getAsDouble() {
            time += gap;
            while (time > periodEnd) {
                double pause = offs.getAsDouble();
                time += pause;
                periodEnd += pause + ons.getAsDouble();
            }
            return time;
        }
    }
}
