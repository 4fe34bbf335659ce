package dev.ripen.bench;

import dev.ripen.cli.Main;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs the {@code ripen} command in a JVM of its own, as its launcher does. */
final class Launch {
    private Launch() {}

    /** The wall time of a command that must succeed. */
    static double seconds(List<String> args) throws IOException, InterruptedException {
        return seconds(System.getProperty("java.class.path"), args);
    }

    /** The same for the Ripen on another class path. */
    static double seconds(String classPath, List<String> args) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(Bench.java(), "-XX:+UseSerialGC", "-cp", classPath, Main.class.getName()));
        command.addAll(args);
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .inheritIO()
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException("ripen " + args + " exited with " + status);
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
