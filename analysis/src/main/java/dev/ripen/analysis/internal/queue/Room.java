package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.internal.admission.Admission;
import dev.ripen.policies.internal.admission.ClassLimits;
import dev.ripen.policies.internal.admission.Policing;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.Bucket;
import dev.ripen.traces.internal.synthetic.ShapedWorkload;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Which jobs a queue lets in, and when.
 *
 * @param buffer the waiting places; empty for no limit
 * @param classLimits the most jobs of a class that may be present, by class index
 * @param buckets the token buckets, by class index
 */
public record Room(
        OptionalInt buffer, Map<Integer, Integer> classLimits, Dropping dropping, Map<Integer, Bucket> buckets) {
    public static final Room UNLIMITED = new Room(OptionalInt.empty(), Map.of());

    /** A room with tail drop and no buckets. */
    public Room(OptionalInt buffer, Map<Integer, Integer> classLimits) {
        this(buffer, classLimits, Dropping.TAIL, Map.of());
    }

    /** The most jobs that may be present. */
    public int capacity(int servers) {
        return buffer.isPresent() ? servers + buffer.getAsInt() : Integer.MAX_VALUE;
    }

    /** A fresh rule for one run, which draws from the given stream. */
    public Admission admission(int servers, int classes, UniformRandomProvider stream) {
        Admission rule = dropping.admission(capacity(servers), stream);
        if (!classLimits.isEmpty()) {
            rule = new ClassLimits(
                    IntStream.range(0, classes)
                            .map(type -> classLimits.getOrDefault(type, Integer.MAX_VALUE))
                            .toArray(),
                    rule);
        }
        for (int type = 0; type < classes; type++) {
            Bucket bucket = buckets.get(type);
            if (bucket != null && bucket.polices()) {
                rule = new Policing(type, bucket.rate(), bucket.burst(), rule);
            }
        }
        return rule;
    }

    /** The jobs as they come out of the buckets that shape. */
    Workload shape(Workload jobs, int classes) {
        return buckets.values().stream().allMatch(Bucket::polices) ? jobs : new ShapedWorkload(jobs, classes, buckets);
    }
}
