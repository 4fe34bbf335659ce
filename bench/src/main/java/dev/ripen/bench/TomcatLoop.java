package dev.ripen.bench;

import java.io.IOException;

/** Records, recovers, tunes and deploys on embedded Tomcat. The loop itself is the example, which needs the profile {@code adapters}. */
final class TomcatLoop implements Benchmark {
    @Override
    public void run(Report report) throws IOException, InterruptedException {
        int status = new ProcessBuilder(
                        Bench.java(), "-cp", System.getProperty("java.class.path"), "examples/http/TuningLoop.java")
                .inheritIO()
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException("the loop exited with " + status);
        }
    }
}
