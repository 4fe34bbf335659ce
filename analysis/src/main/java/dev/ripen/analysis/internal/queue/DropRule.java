package dev.ripen.analysis.internal.queue;

import dev.ripen.policies.internal.admission.AcceptanceCurve;
import dev.ripen.policies.internal.admission.AdmissionPolicy;
import dev.ripen.policies.internal.admission.EarlyDrop;
import dev.ripen.policies.internal.admission.PushOut;
import dev.ripen.policies.internal.admission.TailDrop;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;

/** Who is dropped for want of room. */
public sealed interface DropRule {
    DropRule TAIL = new Tail();

    /** A fresh rule for one run. */
    AdmissionPolicy admission(int capacity, UniformRandomProvider stream);

    /** The job that finds the system full. */
    record Tail() implements DropRule {
        @Override
        public AdmissionPolicy admission(int capacity, UniformRandomProvider stream) {
            return new TailDrop(capacity);
        }
    }

    /** Also some that find it nearly full. */
    record Early(Set<Integer> tagged, AcceptanceCurve acceptance) implements DropRule {
        @Override
        public AdmissionPolicy admission(int capacity, UniformRandomProvider stream) {
            return new EarlyDrop(capacity, acceptance, stream::nextDouble);
        }
    }

    /** An untagged job, to make room for a tagged one. */
    record Pushing(Set<Integer> tagged) implements DropRule {
        @Override
        public AdmissionPolicy admission(int capacity, UniformRandomProvider stream) {
            return new PushOut(capacity, tagged);
        }
    }
}
