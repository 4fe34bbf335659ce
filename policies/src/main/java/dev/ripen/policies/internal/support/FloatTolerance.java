package dev.ripen.policies.internal.support;

/** How close two computed values must be to count as one, so that 0.1 + 0.2 ties with 0.3. */
public final class FloatTolerance {
    private static final double RELATIVE = 0x1p-49;

    private FloatTolerance() {}

    /** The rounding error to allow in a value that was computed from terms of this size: 8 to 16 units in the last place. */
    public static double slack(double magnitude) {
        return Math.abs(magnitude) * RELATIVE;
    }
}
