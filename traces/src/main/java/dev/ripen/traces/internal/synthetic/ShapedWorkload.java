package dev.ripen.traces.internal.synthetic;

import dev.ripen.policies.internal.dispatch.JobSpec;
import dev.ripen.traces.internal.Workload;
import java.util.Map;

/** Holds each job back until its class's bucket has tokens for it. A job arrives when it is let go. */
public final class ShapedWorkload implements Workload {
    private record Held(int classIndex, double service) {}

    private final Workload source;
    private final Map<Integer, TokenBucket> buckets;
    private final double[] full;
    private final double[] lastRelease;
    private final EventQueue<Held> held = new EventQueue<>();
    private final JobSpec upcoming = new JobSpec();
    private boolean more;

    /** The source must take no notice of completions, and no job may exceed its bucket's burst. */
    public ShapedWorkload(Workload source, int classes, Map<Integer, TokenBucket> buckets) {
        this.source = source;
        this.buckets = buckets;
        full = new double[classes];
        lastRelease = new double[classes];
        more = source.next(upcoming);
    }

    @Override
    public boolean next(JobSpec into) {
        while (more && upcoming.base + upcoming.offset < held.nextTime()) {
            hold(upcoming.classIndex, upcoming.service, upcoming.base + upcoming.offset);
            more = source.next(upcoming);
        }
        if (held.nextTime() == Double.POSITIVE_INFINITY) {
            return false;
        }
        into.base = 0;
        into.offset = held.nextTime();
        Held job = held.remove();
        into.classIndex = job.classIndex;
        into.service = job.service;
        return true;
    }

    private void hold(int classIndex, double service, double time) {
        TokenBucket bucket = buckets.get(classIndex);
        double release = time;
        if (bucket != null && !bucket.polices()) {
            release = Math.max(Math.max(time, lastRelease[classIndex]), bucket.ready(full[classIndex], service));
            full[classIndex] = bucket.fullAfter(full[classIndex], release, service);
            lastRelease[classIndex] = release;
        }
        held.add(release, new Held(classIndex, service));
    }

    @Override
    public void close() {
        source.close();
    }
}
