package dev.ripen.bench;

import java.util.SplittableRandom;

/** The floor: the two systems as plain loops, with no engine, and only the first class's mean wait. */
final class BareLoop {
    private static final int RING = 1024;

    private BareLoop() {}

    static double closed(long jobs) {
        SplittableRandom random = new SplittableRandom(1);
        double[] b = {1, 2, 4, 10};
        double[][] arrivals = new double[b.length][RING];
        int[] heads = new int[b.length];
        int[] tails = new int[b.length];
        for (int i = 0; i < 1000; i++) {
            tails[random.nextInt(b.length)]++;
        }
        double now = 0;
        double waited = 0;
        for (long job = 0; job < jobs; job++) {
            int best = 0;
            double highest = -1;
            for (int classIndex = 0; classIndex < b.length; classIndex++) {
                double priority = heads[classIndex] == tails[classIndex]
                        ? -1
                        : b[classIndex] * (now - arrivals[classIndex][heads[classIndex] % RING]);
                if (priority > highest) {
                    highest = priority;
                    best = classIndex;
                }
            }
            heads[best]++;
            waited += best == 0 ? highest : 0;
            now -= Math.log(1 - random.nextDouble());
            int classIndex = random.nextInt(b.length);
            arrivals[classIndex][tails[classIndex]++ % RING] = now;
        }
        return waited / heads[0];
    }

    /** Lindley's recurrence. */
    static double open(long jobs) {
        SplittableRandom random = new SplittableRandom(1);
        double wait = 0;
        double waited = 0;
        for (long job = 0; job < jobs; job++) {
            waited += wait;
            wait = Math.max(0, wait - Math.log(1 - random.nextDouble()) + Math.log(1 - random.nextDouble()) / 0.9);
        }
        return waited / (double) jobs;
    }
}
