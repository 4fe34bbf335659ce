package dev.ripen.executor.internal;

/**
 * Makes a thread that is short of stack fail before it changes shared state, and not half-way through. It uses up some
 * stack and gives it back, so that a {@link StackOverflowError} comes here or not at all.
 */
final class StackRoom {
    /** About 10 KB, which is several times what the dispatcher and a policy need. */
    private static final int FOR_DISPATCH = 96;

    private static final int FOR_SIGNAL = 8;

    /** All zero, which the compiler cannot know. */
    private static final long[] ZEROS = new long[12];

    private StackRoom() {}

    static void requireForDispatch() {
        require(FOR_DISPATCH);
    }

    static void requireForSignal() {
        require(FOR_SIGNAL);
    }

    private static void require(int frames) {
        if (descend(frames) != 0) {
            throw new AssertionError();
        }
    }

    /** The values are read before the call and used after it, so each frame must hold them all. */
    private static long descend(int frames) {
        if (frames == 0) {
            return 0;
        }
        long[] z = ZEROS;
        long a = z[0];
        long b = z[1];
        long c = z[2];
        long d = z[3];
        long e = z[4];
        long f = z[5];
        long g = z[6];
        long h = z[7];
        long i = z[8];
        long j = z[9];
        long k = z[10];
        long l = z[11];
        long below = descend(frames - 1);
        return ((((((below ^ a) + b) ^ c) + d) ^ e) + f) | ((((((below ^ g) + h) ^ i) + j) ^ k) + l);
    }
}
