package dev.ripen.bench;

/** Not built yet. */
final class SwarmSpeed implements Benchmark {
    @Override
    public void run(Report report) {
        throw new UnsupportedOperationException("not built yet");
    }
}
