package dev.ripen.analysis.internal.theory;

/**
 * The M/M/c queue under FCFS whose jobs leave after an exponential time unless they have begun.
 *
 * <p>Source: Palm's model, as in Garnett, Mandelbaum and Reiman, Designing a call center with impatient customers (2002).
 *
 * @param abandoned the share of arrivals that time out
 * @param blocked the share that find the buffer full
 * @param servedWait the mean wait of the jobs that are served
 */
public record ErlangA(double abandoned, double blocked, double servedWait) {
    private static final int MOST_STATES = 20_000_000;
    private static final double LARGE = 1e100;

    /** Solves the chain, or gives NaN if it is too long. The three rates are per second, and the buffer may be infinite. */
    public static ErlangA of(double arrivalRate, double serviceRate, double abandonRate, int servers, double buffer) {
        double weight = 1;
        // Each is a sum over the states that an arrival may find, weighted by their chances up to a common factor.
        double total = 0;
        double gone = 0;
        double served = 0;
        double waited = 0;
        double waitIfServed = 0;
        for (int present = 0; present < MOST_STATES; present++) {
            int place = Math.max(0, present + 1 - servers);
            total += weight;
            double leaving = Math.min(present + 1, servers) * serviceRate + place * abandonRate;
            if (place > buffer || (leaving > arrivalRate && weight < total * 1e-18 * (1 - arrivalRate / leaving))) {
                return new ErlangA(gone / total, place > buffer ? weight / total : 0, waited / served);
            }
            double leaves = place * abandonRate / leaving;
            waitIfServed += place > 0 ? 1 / leaving : 0;
            gone += weight * leaves;
            served += weight * (1 - leaves);
            waited += weight * (1 - leaves) * waitIfServed;
            weight *= arrivalRate / leaving;
            if (weight > LARGE) {
                weight /= LARGE;
                total /= LARGE;
                gone /= LARGE;
                served /= LARGE;
                waited /= LARGE;
            }
        }
        return new ErlangA(Double.NaN, Double.NaN, Double.NaN);
    }
}
