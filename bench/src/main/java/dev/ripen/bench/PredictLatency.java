package dev.ripen.bench;

import java.io.IOException;
import java.util.List;

/** {@code ./ripen predict} from a shell's point of view, JVM start included: the median of eleven. */
final class PredictLatency implements Benchmark {
    @Override
    public void run(Report report) throws IOException, InterruptedException {
        for (String example : List.of("open", "las")) {
            double[] seconds = new double[11];
            for (int i = 0; i < seconds.length; i++) {
                long began = System.nanoTime();
                Process process = new ProcessBuilder("./ripen", "predict", "examples/" + example + ".yaml")
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectError(ProcessBuilder.Redirect.INHERIT)
                        .start();
                if (process.waitFor() != 0) {
                    throw new IllegalStateException("predict failed");
                }
                seconds[i] = (double) (System.nanoTime() - began) / 1e9;
            }
            report.atMost("ripen predict examples/" + example + ".yaml", ReferenceScenario.median(seconds), 0.5, "s");
        }
    }
}
