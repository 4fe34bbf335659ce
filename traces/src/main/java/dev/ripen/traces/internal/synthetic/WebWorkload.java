package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.RandomStreams;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.distribution.Exponential;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Web sessions, after Feldmann et al. as Rai et al. use them. Sessions begin at random; each asks for a series of pages,
 * and each page for a series of objects, which are the jobs. Counts are geometric and gaps exponential. A session does
 * not wait for its objects.
 */
public final class WebWorkload implements Workload {
    /** The means of a session: its pages, the objects of a page, and the seconds between pages and between objects. */
    public record Sessions(double pages, double objects, double pageGap, double objectGap) {
        /** The profile of Rai et al. */
        public static final Sessions USUAL = new Sessions(60, 3, 5, 0.5);

        /** How many sessions are between two pages, on average, when jobs come at this rate. */
        public double underWay(double rate) {
            return rate / (pages * objects) * (pages - 1) * pageGap;
        }
    }

    private enum Step {
        SESSION,
        PAGE,
        OBJECT
    }

    private final Sessions sessions;
    private final double sessionGap;
    private final JobSampler draws;
    private final UniformRandomProvider stream;
    private final DoubleSupplier exponential;
    private final EventQueue<Step> steps = new EventQueue<>();

    /** Sessions that bring {@code rate} jobs a second. The usual number are under way from the start. */
    public WebWorkload(ClassMix mix, double rate, Sessions sessions, long seed) {
        this.sessions = sessions;
        sessionGap = sessions.pages * sessions.objects / rate;
        draws = new JobSampler(mix, seed);
        stream = RandomStreams.of(seed, "sessions");
        exponential = new Exponential(1).sampler(stream);
        after(0, sessionGap, Step.SESSION);
        for (long i = Math.round(sessions.underWay(rate)); i > 0; i--) {
            after(0, sessions.pageGap, Step.PAGE);
        }
    }

    @Override
    public boolean next(JobSpec into) {
        double time = steps.nextTime();
        Step step = steps.remove();
        // A session opens with a page, and a page with an object.
        if (step == Step.SESSION) {
            after(time, sessionGap, Step.SESSION);
        }
        if (step != Step.OBJECT && stream.nextDouble() * sessions.pages >= 1) {
            after(time, sessions.pageGap, Step.PAGE);
        }
        if (stream.nextDouble() * sessions.objects >= 1) {
            after(time, sessions.objectGap, Step.OBJECT);
        }
        into.base = 0;
        into.offset = time;
        draws.draw(into);
        return true;
    }

    private void after(double time, double meanGap, Step step) {
        steps.add(time + meanGap * exponential.getAsDouble(), step);
    }
}
