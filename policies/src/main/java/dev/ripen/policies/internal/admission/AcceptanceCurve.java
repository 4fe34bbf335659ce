package dev.ripen.policies.internal.admission;

import java.util.Set;

/**
 * The chance that a job is let in, by its class and the number of jobs that it finds in a system that is not full.
 *
 * <p>Source: May, Bolot, Jean-Marie and Diot, Simple performance models of differentiated services
 * schemes for the Internet (1999).
 */
public interface AcceptanceCurve {
    double chance(int classIndex, int present);

    /** RED with two profiles: above the threshold, each class's chance of a drop rises in a line to its own peak. */
    static AcceptanceCurve rio(Set<Integer> tagged, int threshold, int capacity, double taggedDrop, double otherDrop) {
        return (classIndex, present) -> present <= threshold
                ? 1
                : 1
                        - (tagged.contains(classIndex) ? taggedDrop : otherDrop)
                                * (present - threshold)
                                / (capacity - threshold);
    }

    /** Above the threshold, only tagged jobs get in. */
    static AcceptanceCurve threshold(Set<Integer> tagged, int threshold) {
        return (classIndex, present) -> present <= threshold || tagged.contains(classIndex) ? 1 : 0;
    }

    /**
     * The design rule of May et al. (Eq. 10): above the threshold the two chances keep the ratio that gives tagged jobs
     * {@code share} of those let in. The side that must be favoured follows RIO's line to {@code drop}.
     *
     * @param offered the tagged jobs' share of the arrivals
     */
    static AcceptanceCurve sharing(
            Set<Integer> tagged, int threshold, int capacity, double drop, double offered, double share) {
        AcceptanceCurve line = rio(tagged, threshold, capacity, drop, drop);
        double otherPerTagged = (1 - share) / share * offered / (1 - offered);
        return (classIndex, present) -> present <= threshold
                ? 1
                : line.chance(classIndex, present)
                        * Math.min(1, tagged.contains(classIndex) ? 1 / otherPerTagged : otherPerTagged);
    }
}
