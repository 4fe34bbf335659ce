package dev.ripen.analysis.internal.queue;

import dev.ripen.emulator.internal.run.ClassControls;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.admission.ClassLimits;
import dev.ripen.policies.internal.admission.Policing;
import dev.ripen.traces.internal.Workload;
import dev.ripen.traces.internal.synthetic.ShapedWorkload;
import dev.ripen.traces.internal.synthetic.TokenBucket;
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
public record AdmissionConfig(
        OptionalInt buffer,
        Map<Integer, Integer> classLimits,
        DropRule dropRule,
        Map<Integer, TokenBucket> buckets,
        ClassControls controls) {
    public static final AdmissionConfig UNLIMITED = new AdmissionConfig(OptionalInt.empty(), Map.of());

    /** A room with tail drop and no buckets. */
    public AdmissionConfig(OptionalInt buffer, Map<Integer, Integer> classLimits) {
        this(buffer, classLimits, DropRule.TAIL, Map.of(), ClassControls.NONE);
    }

    /** Rules with no timeouts, and no caps on servers. */
    public AdmissionConfig(
            OptionalInt buffer,
            Map<Integer, Integer> classLimits,
            DropRule dropRule,
            Map<Integer, TokenBucket> buckets) {
        this(buffer, classLimits, dropRule, buckets, ClassControls.NONE);
    }

    /** These rules with another number of waiting places. */
    public AdmissionConfig withBuffer(int places) {
        return new AdmissionConfig(OptionalInt.of(places), classLimits, dropRule, buckets, controls);
    }

    public AdmissionConfig withControls(ClassControls others) {
        return new AdmissionConfig(buffer, classLimits, dropRule, buckets, others);
    }

    /** Whether a limit, a timeout or a client that gives up keeps a class's backlog from growing for ever. */
    public boolean bounds(int classIndex) {
        return classLimits.containsKey(classIndex)
                || controls.timeouts().containsKey(classIndex)
                || controls.clients().containsKey(classIndex);
    }

    /** Whether any job can be lost. */
    public boolean drops() {
        return buffer.isPresent()
                || !classLimits.isEmpty()
                || !controls.timeouts().isEmpty()
                || !controls.clients().isEmpty()
                || buckets.values().stream().anyMatch(TokenBucket::polices);
    }

    /** Whether a job of this class can be lost. */
    public boolean drops(int classIndex) {
        TokenBucket bucket = buckets.get(classIndex);
        return buffer.isPresent() || bounds(classIndex) || (bucket != null && bucket.polices());
    }

    /** The most jobs that may be present. */
    public int capacity(int servers) {
        return buffer.isPresent() ? servers + buffer.getAsInt() : Integer.MAX_VALUE;
    }

    /** A fresh rule for one run, which draws from the given stream. */
    public AdmissionPolicy admission(int servers, int classes, UniformRandomProvider stream) {
        AdmissionPolicy rule = dropRule.admission(capacity(servers), stream);
        if (!classLimits.isEmpty()) {
            rule = new ClassLimits(
                    IntStream.range(0, classes)
                            .map(classIndex -> classLimits.getOrDefault(classIndex, Integer.MAX_VALUE))
                            .toArray(),
                    rule);
        }
        for (int classIndex = 0; classIndex < classes; classIndex++) {
            TokenBucket bucket = buckets.get(classIndex);
            if (bucket != null && bucket.polices()) {
                rule = new Policing(classIndex, bucket.rate(), bucket.burst(), rule);
            }
        }
        return rule;
    }

    /** The jobs as they come out of the buckets that shape. */
    Workload shape(Workload jobs, int classes) {
        return buckets.values().stream().allMatch(TokenBucket::polices)
                ? jobs
                : new ShapedWorkload(jobs, classes, buckets);
    }
}
